#pragma once

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// Paths from a suite's top, with `*`, `?` and `**`. One covers a folder's content, and a file with or without its
/// ending.
class Globs {
 public:
  /// Those that `need_landmark` are about one published suite, and mean nothing in another.
  void add(const Words& globs, bool need_landmark = false);
  void drop_those_that_need_landmark();

  bool empty() const { return globs_.empty(); }
  bool cover(std::string_view path) const { return pattern_.occurs_in(path); }

 private:
  Words globs_;
  Words general_;
  Pattern pattern_;
};

}  // namespace assay
