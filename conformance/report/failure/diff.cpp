#include "conformance/report/failure/diff.hpp"

#include <algorithm>

#include "conformance/common/text.hpp"
#include "conformance/common/unicode.hpp"

namespace assay {
namespace {

constexpr std::size_t context_rows = 3;

std::vector<std::string_view> lines_with_ends(std::string_view text) {
  std::vector<std::string_view> lines = split_lines(text);
  for (std::string_view& line : lines) {
    if (line.end() != text.end()) line = {line.begin(), line.end() + 1};
  }
  return lines;
}

}  // namespace

std::vector<DiffRow> diff_lines(std::string_view expected, std::string_view actual) {
  const std::vector<DiffRow> rows = aligned_rows(lines_with_ends(expected), lines_with_ends(actual));
  std::vector<DiffRow> shown;
  for (auto start = rows.begin(); start != rows.end();) {
    const auto end = start->differs()
                         ? start + 1
                         : std::find_if(start, rows.end(), [](const DiffRow& row) { return row.differs(); });
    const auto length = static_cast<std::size_t>(end - start);
    if (length > 2 * context_rows + 1) {
      shown.insert(shown.end(), start, start + context_rows);
      shown.push_back({.folded = length - 2 * context_rows});
      start = end - context_rows;
    }
    shown.insert(shown.end(), start, end);
    start = end;
  }
  return shown;
}

SharedEnds shared_ends(std::string_view one, std::string_view other) {
  const std::vector<Character> left = characters_of(one);
  const std::vector<Character> right = characters_of(other);
  SharedEnds ends;
  std::size_t unshared = std::min(left.size(), right.size());
  for (std::size_t at = 0; unshared > 0 && left[at].bytes == right[at].bytes; ++at, --unshared)
    ends.head += left[at].bytes.size();
  for (std::size_t back = 1; back <= unshared && left[left.size() - back].bytes == right[right.size() - back].bytes;
       ++back)
    ends.tail += left[left.size() - back].bytes.size();
  return ends;
}

}  // namespace assay
