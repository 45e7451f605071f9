#pragma once

#include "conformance/common/files.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// The cases that failed when a command was last tested from this folder. They are kept in the user's cache, so a run
/// that cannot read or write there only loses the order.
class LastFailures {
 public:
  /// `key` tells runs apart: the language, the stage and the command.
  explicit LastFailures(const std::string& key);

  Words read() const;

  /// A case that was not run stays as it was.
  void update(const Results& results) const;

 private:
  Path file_;  // Empty if the user has no cache.
};

}  // namespace assay
