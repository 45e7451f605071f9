#pragma once

#include <optional>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"

namespace assay {

/// A wrapping shell gives 128+N for a death by signal N. Any other status is an ordinary one, such as exit(-100).
bool stands_for_signal(int status);

/// How the run died, as in "crashed with SIGSEGV", if it did. A crash is never a rejection.
std::optional<std::string> crash_in(const Observation& seen, const Profile& profile);

/// A crashed run as it would be if it had exited with 0 just before, and left no trace.
Observation without_crash(Observation seen, const Profile& profile);

/// "exit 0", "SIGSEGV", "stopped at the time limit".
std::string describe_ending(const Observation& seen);

}  // namespace assay
