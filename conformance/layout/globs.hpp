#pragma once

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// Paths from a suite's top, with `*`, `?` and `**`. One covers a folder's content, and a file with or without its
/// ending.
class Globs {
 public:
  void add(const Words& globs);
  void add(const Globs& more) { add(more.globs_); }

  bool empty() const { return globs_.empty(); }
  bool cover(std::string_view path) const { return pattern_.occurs_in(path); }

 private:
  Words globs_;
  Pattern pattern_;
};

}  // namespace assay
