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
  Unearned,
  NotGiven,
  ExpectedFailure,
  UnexpectedPass,
  Skipped,
};

inline constexpr Names<Verdict, 14> verdicts{
    "verdict",
    {"pass", "wrong-output", "missed-error", "false-error", "wrong-phase", "crash", "timeout", "output-limit",
     "memory-limit", "unearned", "not-given", "expected-failure", "unexpected-pass", "skipped"}};

/// The detail of a crash that only the text on standard error shows.
inline constexpr std::string_view crash_by_trace = "crashed, as its standard error shows";

/// Starts the advice at the end of the evidence that an implementation runs no valid program.
inline constexpr std::string_view what_to_try = "What to try:\n";

/// Whether the implementation did wrong, and no baseline expected it to.
constexpr bool is_failure(Verdict verdict) {
  return verdict != Verdict::Pass && verdict != Verdict::ExpectedFailure && verdict != Verdict::UnexpectedPass &&
         verdict != Verdict::Skipped;
}

/// Whether it died or was stopped, which is wrong whatever the program.
constexpr bool is_abnormal(Verdict verdict) {
  return verdict == Verdict::Crash || verdict == Verdict::Timeout || verdict == Verdict::OutputLimit ||
         verdict == Verdict::MemoryLimit;
}

}  // namespace assay
