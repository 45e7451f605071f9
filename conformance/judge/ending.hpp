#pragma once

#include <optional>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// A wrapping shell gives 128+N for a death by signal N. Any other status is an ordinary one, such as exit(-100).
bool stands_for_signal(int status);

/// How the run died, as in "crashed with SIGSEGV", if it did. A crash is never a rejection.
/// A stack trace with a frame in `program_file` is the program's own exception, and so no crash.
std::optional<std::string> crash_in(const Observation& seen, const Profile& profile,
                                    std::string_view program_file = {});

/// The usual name of a program's file, without its folder.
std::string file_name_of(const Input& input, const Language& language);

/// A crashed run as it would be if it had exited with 0 just before, and left no trace.
Observation without_crash(Observation seen, const Profile& profile);

/// "exit 0", "SIGSEGV", "stopped at the time limit".
std::string describe_ending(const Observation& seen);

}  // namespace assay
