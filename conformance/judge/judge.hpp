#pragma once

#include <optional>
#include <string>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/judge/verdict.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

struct Judgement {
  Verdict verdict = Verdict::Pass;
  std::string detail;  ///< What went wrong, or why the case was skipped: "missed a dynamic error".
  bool crlf = false;   ///< Whether CRLF line ends were read as LF.

  // For a failure: the two texts that were compared.
  std::string file;  ///< The file that they are of; empty for standard output.
  std::string expected;
  std::string actual;
};

/// A pure function of its arguments.
Judgement judge(const Case& given, const Observation& seen, const Setting& setting, const Profile& profile);

/// How the run died, as in "crashed with SIGSEGV", if it did. A crash is never a rejection.
std::optional<std::string> crash_in(const Observation& seen, const Profile& profile);

/// "exit 0", "SIGSEGV", "stopped at the time limit".
std::string describe_ending(const Observation& seen);

/// "a dynamic error".
std::string describe(Fault fault);

}  // namespace assay
