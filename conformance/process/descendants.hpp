#pragma once

#include <cstddef>
#include <vector>

#include <sys/types.h>

// A subreaper inherits its descendants' orphans, so none of them gets away by leaving its group or session.
namespace assay {

void become_subreaper();

struct Usage {
  std::size_t memory_bytes = 0;
  double processor_seconds = 0;
};

/// Of all this process's descendants. Past `memory_limit`, a page that several of them share is counted once.
Usage descendants_usage(std::size_t memory_limit);

/// Kills and reaps this subreaper's children but the `spared`, and then theirs, until none is left.
void end_children(const std::vector<pid_t>& spared = {});

/// The ids of this process's children.
std::vector<pid_t> children();

/// Like end_children, but they first get SIGTERM and some `seconds` to tidy up.
void stop_children(const std::vector<pid_t>& spared, double seconds);

}  // namespace assay
