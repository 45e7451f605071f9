#pragma once

#include <cstddef>
#include <vector>

#include <sys/types.h>

// A subreaper inherits its descendants' orphans, so none of them gets away by leaving its group or session.
namespace assay {

void become_subreaper();

/// The resident memory of all this process's descendants.
std::size_t descendants_memory();

/// Kills and reaps this subreaper's children but the `spared`, and then theirs, until none is left.
void end_children(const std::vector<pid_t>& spared = {});

}  // namespace assay
