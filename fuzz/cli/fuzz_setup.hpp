#pragma once

#include <memory>
#include <string>

#include "conformance/cli/comparer_setup.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/report/common/palette.hpp"
#include "fuzz/loop/finding.hpp"

namespace assay {

/// What `assay fuzz` and `assay reduce` both set up: a calibrated implementation beside its reference.
class FuzzSetup : public ComparerSetup {
 public:
  FuzzSetup(SuiteOptions& suite, const SubjectOptions& options, std::int64_t steps)
      : ComparerSetup(suite, options, steps), suite_(suite), options_(options) {}

  /// The lines that open the output.
  std::string introduction(std::string_view verb, const Palette& palette) const;

  /// A line, if it is a command.
  std::string describe_reference() const;

  /// In a line; empty if it is not known.
  std::string cause_of(const fuzz::Finding& finding) const;

  /// A finding as `assay run` shows a failure. `file` holds it, unless that is empty.
  std::string describe_finding(const fuzz::Finding& finding, const Path& file, const Palette& palette) const;

 private:
  const SuiteOptions& suite_;
  const SubjectOptions& options_;
};

}  // namespace assay
