#include "fuzz/loop/trial.hpp"

namespace assay::fuzz {

Trial Bench::run(Prediction prediction, bool patient) const {
  constexpr double impatience = 10;
  const double usual = calibration.timeout_for(prediction.made);
  const double seconds =
      patient || calibration.fixed_timeout ? usual : usual / impatience + calibration.start_up_seconds;
  Trial trial{std::move(prediction)};
  trial.seen = subject.observe(trial.prediction.made, calibration.profile, seconds);
  trial.judgement = judge(trial.prediction.made, trial.seen, setting, calibration.profile);
  return trial;
}

}  // namespace assay::fuzz
