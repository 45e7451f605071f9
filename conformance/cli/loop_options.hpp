#pragma once

#include <memory>

#include "conformance/cli/subcommand.hpp"
#include "conformance/run/watcher.hpp"

namespace assay {

/// The flags for someone who is mending an implementation, and runs the suite again and again.
class LoopOptions {
 public:
  bool is_quick = false;
  bool fails_fast = false;
  bool failed_first = false;
  bool watches = false;

  Options options();

  /// Runs --build, if it is given, with its output where the user sees it. False if it fails.
  bool build() const;

  /// Watches the files that the command names, the folders of its sources, and the `places` of the tests.
  std::unique_ptr<Watcher> make_watcher(const Words& command, std::vector<Path> places, const Words& outputs) const;

 private:
  std::string build_;
};

}  // namespace assay
