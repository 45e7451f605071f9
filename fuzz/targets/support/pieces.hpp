#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "conformance/common/text.hpp"

namespace assay::fuzz {

/// Takes an input apart, front first: single bytes that choose something, and texts that end at a separator.
/// Past the end, a byte is 0 and a text is empty.
class Pieces {
 public:
  explicit Pieces(std::string_view bytes) : rest_(bytes) {}

  /// A number below `count`, which is at most 256.
  std::size_t choice(std::size_t count);
  bool flag() { return choice(2) == 1; }
  const auto& one_of(const auto& items) { return items[choice(std::size(items))]; }

  std::string text();
  std::string rest();
  bool empty() const { return rest_.empty(); }

 private:
  std::string_view rest_;
};

/// The input that gives these choices and then these texts.
std::string join_pieces(std::initializer_list<std::size_t> choices, const Words& texts);

}  // namespace assay::fuzz
