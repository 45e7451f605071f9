#pragma once

#include "conformance/judge/judge.hpp"
#include "conformance/oracle/oracle.hpp"

namespace assay {

/// One program, as the reference and the implementation ran it.
struct PairedRun {
  Prediction prediction;
  Observation seen;
  Judgement judgement;

  Verdict verdict() const { return judgement.verdict; }
  const Input& input() const { return prediction.made.input; }
};

/// An implementation beside its reference. Threads may share it.
struct Comparer {
  const Setting& setting;
  const Suite& suite;
  const Oracle& oracle;
  const Subject& subject;
  const Calibration& calibration;

  /// With `patient` false, and no time limit set by the user, a hang is called after a fraction of the usual limit.
  PairedRun run(Prediction prediction, bool patient) const;

  /// Whether the reference does the same again, twice. A clock or an address makes it differ.
  bool is_steady(const Prediction& prediction) const;
};

}  // namespace assay
