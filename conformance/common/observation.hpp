#pragma once

#include <map>
#include <string>

namespace assay {

enum class Ending {
  Exited,
  Signalled,
  TimedOut,
  OutputLimit,
  MemoryLimit,
  NotStarted,  ///< The status is errno.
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

  /// Whether it ended at a limit that takes a while to reach.
  bool is_slow_failure() const { return ending == Ending::TimedOut || ending == Ending::MemoryLimit; }
};

}  // namespace assay
