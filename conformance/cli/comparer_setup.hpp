#pragma once

#include <memory>

#include "conformance/cli/subject_options.hpp"
#include "conformance/shrink/comparison.hpp"

namespace assay {

/// A calibrated implementation beside its reference, for programs that Assay makes up.
class ComparerSetup {
 public:
  /// `steps` bounds the reference. An implementation that runs nothing is an Error.
  ComparerSetup(SuiteOptions& suite, const SubjectOptions& options, std::int64_t steps);

  Comparer comparer() const { return {suite_.setting(), suite_.own_suite(), oracle_, *subject_, calibration_}; }
  std::string name() const { return subject_->command().name(); }
  const Calibration& calibration() const { return calibration_; }

 private:
  const SuiteOptions& suite_;
  Supervisors supervisors_;
  std::unique_ptr<ProcessSubject> subject_;
  Calibration calibration_;
  Oracle oracle_;
};

}  // namespace assay
