#pragma once

#include "conformance/common/names.hpp"

namespace assay {

enum class Verdict {
  Pass,
  WrongOutput,
  MissedError,
  FalseError,
  WrongPhase,
  Crash,
  Timeout,
  OutputLimit,
  MemoryLimit,
  ExpectedFailure,
  UnexpectedPass,
  Skipped,
};

inline constexpr Names<Verdict, 12> verdicts{
    "verdict",
    {"pass", "wrong-output", "missed-error", "false-error", "wrong-phase", "crash", "timeout", "output-limit",
     "memory-limit", "expected-failure", "unexpected-pass", "skipped"}};

/// The detail of a crash that only the text on standard error shows.
inline constexpr std::string_view crash_by_trace = "crashed, as its standard error shows";

/// Whether the implementation did wrong, and no baseline expected it to.
constexpr bool is_failure(Verdict verdict) { return verdict > Verdict::Pass && verdict < Verdict::ExpectedFailure; }

}  // namespace assay
