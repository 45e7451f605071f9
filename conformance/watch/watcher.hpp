#pragma once

#include <map>
#include <mutex>
#include <set>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/stopwatch.hpp"

namespace assay {

using Stamps = std::map<Path, std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

/// The time and the size of each file at or under `places`. It follows links.
Stamps stamps_of(const std::vector<Path>& places, const std::vector<Path>& ignored = {});

/// Notices edits to an implementation, and tells them from what its build and its runs write.
/// It looks at times and sizes, which works on every file system, shared folders included.
class Watcher {
 public:
  /// `places` are files, and folders at any depth. They need not exist yet.
  Watcher(std::vector<Path> places, std::vector<Path> ignored);

  /// Call after a build. What it wrote is no edit.
  void pass_over_build();

  /// Whether there has been an edit during this round. It looks only now and then. Threads may share it.
  bool has_seen_edit();

  /// Ends a round, and waits for the edit that starts the next. False if the user interrupts.
  bool wait_for_edit();

 private:
  /// The files that differ since the last call.
  std::vector<Path> take_changes();
  void sort_out_changes(bool by_build);

  std::vector<Path> places_;
  std::vector<Path> ignored_;
  Stamps stamps_;
  std::set<Path> products_;            // These change during a round with no help from the user.
  std::set<Path> changed_last_round_;  // Early in it, as are the next.
  std::set<Path> changed_this_round_;
  bool is_early_ = true;  // Whether no more than the build and the probes have run since the last look.
  bool has_edit_ = false;
  double pause_seconds_ = 0;
  Stopwatch since_look_;
  std::mutex mutex_;
};

}  // namespace assay
