#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/grade/submission.hpp"
#include "conformance/report/run/formats.hpp"

namespace assay {

/// The folder of a class's reports, and of the finished work that lets a run resume.
class Gradebook {
 public:
  /// `run` has the rules and cases, and must outlive this. A folder with other files in it is an Error.
  Gradebook(Path folder, const Results& run);

  /// A submission's result from an earlier run, if nothing that it depends on has changed.
  std::optional<Implementation> recall(const Submission& submission, const std::string& fingerprint) const;
  void remember(const Submission& submission, const std::string& fingerprint, const Implementation& graded) const;

  void write_reports(const Results& results, const std::vector<Submission>& submissions,
                     const ReportOptions& options) const;

 private:
  Path memory_of(const Submission& submission) const;

  Path folder_;
  const Results& run_;
};

}  // namespace assay
