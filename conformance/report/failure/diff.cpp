#include "conformance/report/failure/diff.hpp"

#include <algorithm>
#include <span>

#include "conformance/common/text.hpp"

namespace assay {
namespace {

using Lines = std::span<const std::string_view>;

constexpr std::size_t context_rows = 3;

/// Aligning takes quadratic time and memory. Excerpts are shorter than this; later lines are paired in order.
constexpr std::size_t most_aligned_lines = 2000;

Lines first_lines(Lines lines) { return lines.first(std::min(lines.size(), most_aligned_lines)); }

std::vector<std::string_view> lines_with_ends(std::string_view text) {
  std::vector<std::string_view> lines = split_lines(text);
  for (std::string_view& line : lines) {
    if (line.end() != text.end()) line = {line.begin(), line.end() + 1};
  }
  return lines;
}

/// At [i][j], the length of the longest common subsequence of `one` from line i on and `other` from line j on.
std::vector<std::vector<unsigned>> common_lengths(Lines one, Lines other) {
  std::vector lengths(one.size() + 1, std::vector<unsigned>(other.size() + 1));
  for (std::size_t i = one.size(); i-- > 0;) {
    for (std::size_t j = other.size(); j-- > 0;) {
      lengths[i][j] = one[i] == other[j] ? lengths[i + 1][j + 1] + 1 : std::max(lengths[i + 1][j], lengths[i][j + 1]);
    }
  }
  return lengths;
}

std::vector<DiffRow> aligned_rows(Lines expected, Lines actual) {
  const auto common = common_lengths(first_lines(expected), first_lines(actual));

  // Between two common lines, each side fills the rows from the top.
  std::vector<DiffRow> rows;
  std::size_t next_expected = 0;
  std::size_t next_actual = 0;
  const auto row_at = [&rows](std::size_t row) -> DiffRow& {
    return row < rows.size() ? rows[row] : rows.emplace_back();
  };
  std::size_t i = 0;
  std::size_t j = 0;
  while (i + 1 < common.size() && j + 1 < common[i].size()) {
    if (expected[i] == actual[j]) {
      rows.push_back({expected[i++], actual[j++]});
      next_expected = next_actual = rows.size();
    } else if (common[i + 1][j] >= common[i][j + 1]) {
      row_at(next_expected++).expected = expected[i++];
    } else {
      row_at(next_actual++).actual = actual[j++];
    }
  }
  while (i < expected.size()) row_at(next_expected++).expected = expected[i++];
  while (j < actual.size()) row_at(next_actual++).actual = actual[j++];
  return rows;
}

bool is_inside_character(std::string_view text, std::size_t at) {
  return at < text.size() && (text[at] & 0xC0) == 0x80;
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
