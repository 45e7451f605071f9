#pragma once

#include "conformance/process/supervisors.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/subject/command.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// The user's command that decides whether an output is right. It is trusted, so it runs in no sandbox.
class Checker {
 public:
  Checker(const Setting& setting, Supervisors& supervisors);

  /// Sets `seen.approved`. An ending other than 0 or 1 is a Breakdown, and so is refusing an expected output.
  void check(const Case& given, Observation& seen) const;

 private:
  Observation ask(const Case& given, const std::string& expected, const std::string& actual) const;

  Command command_;
  std::string program_file_;
  Supervisors& supervisors_;
};

}  // namespace assay
