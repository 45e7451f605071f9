#pragma once

#include <optional>
#include <string>

#include "conformance/grade/project.hpp"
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
  std::vector<Path> tools;    ///< What else a verdict may depend on: files, and folders of them.
  std::vector<Path> ignored;  ///< What lies in those and does not count.
};

struct Grade {
  Implementation result;
  bool is_final = true;  ///< Whether the same submission and settings would give it again.
};

/// Copies, builds and tests submissions. Threads may share it.
class Grader {
 public:
  Grader(const Plan& plan, Probes probes, Supervisors& supervisors, GradingOptions options);

  const Plan& plan() const { return plan_; }

  /// Of all that a submission's result depends on: its files, the cases, the options, the tools and Assay itself.
  std::string fingerprint_of(const Submission& submission) const;

  /// Whatever the submission does wrong is its result's `problem`, never an exception. A fault of the machine is a
  /// Breakdown.
  Grade grade(const Submission& submission) const;

 private:
  Implementation test(const Path& copy) const;

  const Plan& plan_;
  Probes probes_;
  Supervisors& supervisors_;
  GradingOptions options_;
  ProjectSigns signs_;
  std::uint64_t settings_;
};

}  // namespace assay
