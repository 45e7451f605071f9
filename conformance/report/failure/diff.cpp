#include "conformance/report/failure/diff.hpp"

#include <algorithm>

#include <dtl/dtl.hpp>

#include "conformance/common/text.hpp"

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

std::vector<DiffRow> aligned_rows(std::string_view expected, std::string_view actual) {
  dtl::Diff<std::string_view> diff(lines_with_ends(expected), lines_with_ends(actual));
  diff.compose();

  // Between two common lines, each side fills the rows from the top.
  std::vector<DiffRow> rows;
  std::size_t next_expected = 0;
  std::size_t next_actual = 0;
  for (const auto& [line, edit] : diff.getSes().getSequence()) {
    if (edit.type == dtl::SES_COMMON) {
      rows.push_back({line, line});
      next_expected = next_actual = rows.size();
    } else {
      const bool is_missing = edit.type == dtl::SES_DELETE;
      const std::size_t row = is_missing ? next_expected++ : next_actual++;
      if (row == rows.size()) rows.emplace_back();
      (is_missing ? rows[row].expected : rows[row].actual) = line;
    }
  }
  return rows;
}

bool is_inside_character(std::string_view text, std::size_t at) {
  return at < text.size() && (text[at] & 0xC0) == 0x80;
}

}  // namespace

std::vector<DiffRow> diff_lines(std::string_view expected, std::string_view actual) {
  const std::vector<DiffRow> rows = aligned_rows(expected, actual);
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
  const std::size_t shorter = std::min(one.size(), other.size());
  SharedEnds ends;
  while (ends.head < shorter && one[ends.head] == other[ends.head]) ++ends.head;
  while (ends.head > 0 && is_inside_character(one, ends.head)) --ends.head;
  while (ends.head + ends.tail < shorter && one[one.size() - 1 - ends.tail] == other[other.size() - 1 - ends.tail]) {
    ++ends.tail;
  }
  while (ends.tail > 0 && is_inside_character(one, one.size() - ends.tail)) --ends.tail;
  return ends;
}

}  // namespace assay
