#include "fuzz/loop/trial.hpp"

namespace assay::fuzz {

bool Bench::is_steady(const Prediction& prediction) const {
  const auto repeats = [&] { return oracle(prediction.made.input).made.expectations == prediction.made.expectations; };
  return prediction.steps > 0 || (repeats() && repeats());  // One that counts its steps has neither.
}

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
