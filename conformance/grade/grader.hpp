#pragma once

#include <optional>
#include <string>

#include "conformance/grade/submission.hpp"
#include "conformance/process/sandbox.hpp"
#include "conformance/run/runner.hpp"

namespace assay {

struct GradingOptions {
  Words command;
  std::string build;  ///< For the shell; empty for none.
  double build_seconds = 0;
  double budget_seconds = 0;
  std::size_t memory_bytes = 0;
  CalibrationRequest calibration;
  std::optional<Sandbox> sandbox;
};

/// Copies, builds and tests submissions. Threads may share it.
class Grader {
 public:
  Grader(const Plan& plan, Probes probes, Supervisors& supervisors, GradingOptions options);

  /// Of all that a submission's result depends on: its files, the cases and the options.
  std::string fingerprint_of(const Submission& submission) const;

  /// Whatever the submission does wrong is its result's `problem`, never an exception.
  Implementation grade(const Submission& submission) const;

 private:
  /// Why the build failed; empty if it did not.
  std::string build(const Path& copy) const;
  Implementation test(const Path& copy) const;

  const Plan& plan_;
  Probes probes_;
  Supervisors& supervisors_;
  GradingOptions options_;
  std::uint64_t settings_;
};

}  // namespace assay
