#pragma once

#include <string>
#include <utility>
#include <vector>

#include <sys/types.h>

#include "conformance/common/text.hpp"

namespace assay {

struct SpawnOptions {
  std::string folder;                            ///< Empty for the current one.
  std::vector<std::pair<int, int>> descriptors;  ///< Each of ours, and the number that the child has it under.
  bool has_own_session = true;                   ///< If so, the terminal's signals do not reach it.
  Words environment;                             ///< As NAME=VALUE, over ours.
};

/// Starts a command, whose first word is a path, with every signal as a shell would leave it. Returns 0 or an errno.
int spawn(const Words& command, const SpawnOptions& options, pid_t& id);

}  // namespace assay
