#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace assay {

enum class Ending {
  Exited,
  Signalled,
  TimedOut,
  OutputLimit,
  MemoryLimit,
  HungUp,      ///< It exited in the middle of a dialogue, with this status.
  NotStarted,  ///< The status is errno; 0 for a step that was not tried.
  NotPassed,   ///< The program cannot reach this implementation; `errors` says why.
};

/// What came of one run: bytes, and how it ended. Nothing in it is interpreted yet.
struct Observation {
  Ending ending = Ending::Exited;
  int status = 0;  ///< The exit status, or the signal.
  std::string output;
  std::string errors;
  std::map<std::string, std::string> files;  ///< Those asked for that exist afterwards.
  double seconds = 0;
  double processor_seconds = 0;  ///< Known only if it timed out.

  // For a run in several steps, all the above is of the last one that ran.
  std::size_t step = 0;  ///< From 0.
  std::size_t steps = 1;
  std::string step_line;   ///< Its command, unless it is the first.
  std::string first_said;  ///< What the first step wrote, if it is not the last that ran.

  std::vector<std::string> trace;  ///< The different lines of its trace, sorted.
  bool trace_is_too_large = false;

  /// If a checker was asked: those of the case's expected outputs that it takes this one for.
  std::optional<std::vector<std::string>> approved;

  std::vector<std::string> replies;  ///< In a dialogue: what came before each prompt but the first.

  bool is_last_step() const { return step + 1 == steps; }

  /// Whether it ended at a limit that takes a while to reach.
  bool is_slow_failure() const { return ending == Ending::TimedOut || ending == Ending::MemoryLimit; }
};

}  // namespace assay
