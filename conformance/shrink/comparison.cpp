#include "conformance/shrink/comparison.hpp"

namespace assay {

bool Comparer::is_steady(const Prediction& prediction) const {
  if (prediction.steps > 0) return true;  // A reference that counts its steps has no clock and no address.
  constexpr int repeats = 2;
  for (int run = 0; run < repeats; ++run) {
    if (oracle(prediction.made.input).made.expectations != prediction.made.expectations) return false;
  }
  return true;
}

PairedRun Comparer::run(Prediction prediction, bool patient) const {
  constexpr double impatience = 10;
  const double usual = calibration.timeout_for(prediction.made);
  const double seconds =
      patient || calibration.fixed_timeout ? usual : usual / impatience + calibration.start_up_seconds;
  PairedRun paired{std::move(prediction)};
  paired.seen = subject.observe(paired.prediction.made, calibration.profile, seconds);
  paired.judgement = judge(paired.prediction.made, paired.seen, setting, calibration.profile);
  return paired;
}

}  // namespace assay
