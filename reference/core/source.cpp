#include "reference/core/source.hpp"

#include <algorithm>

#include "reference/core/encoding.hpp"

namespace assay::reference {

const std::vector<std::size_t>& Source::line_starts() const {
  if (line_starts_.empty()) {
    line_starts_.push_back(text_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      line_starts_.push_back(at + 1);
    }
  }
  return line_starts_;
}

Place Source::place_of(std::size_t offset) const {
  const std::vector<std::size_t>& starts = line_starts();
  offset = std::clamp(offset, starts.front(), text_.size());
  const auto line = static_cast<std::size_t>(std::ranges::upper_bound(starts, offset) - starts.begin());
  return {line, offset - starts[line - 1] + 1};
}

std::string_view Source::line(std::size_t number) const {
  const std::vector<std::size_t>& starts = line_starts();
  const std::size_t start = starts.at(number - 1);
  const std::size_t end = number < starts.size() ? starts[number] - 1 : text_.size();
  std::string_view content = text().substr(start, end - start);
  if (content.ends_with('\r')) content.remove_suffix(1);
  return content;
}

}  // namespace assay::reference
