#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

namespace assay {

/// Gives the lines of places in a text, which must come in order.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : at_(text.begin()) {}

  std::size_t line_of(std::string_view::iterator place) {
    if (place > at_) line_ += static_cast<std::size_t>(std::count(std::exchange(at_, place), place, '\n'));
    return line_;
  }

 private:
  std::string_view::iterator at_;
  std::size_t line_ = 1;
};

}  // namespace assay
