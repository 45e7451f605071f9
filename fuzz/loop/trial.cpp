#include "fuzz/loop/trial.hpp"

namespace assay::fuzz {

bool Bench::is_steady(const Prediction& prediction) const {
  if (prediction.steps > 0) return true;  // A reference that counts its steps has no clock and no address.
  constexpr int repeats = 2;
  for (int run = 0; run < repeats; ++run) {
    if (oracle(prediction.made.input).made.expectations != prediction.made.expectations) return false;
  }
  return true;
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
