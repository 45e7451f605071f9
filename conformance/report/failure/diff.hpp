#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace assay {

/// A line of each of two texts, side by side. Each has its line feed, if it had one; a side with no line is empty.
struct DiffRow {
  std::string_view expected;
  std::string_view actual;
  std::size_t folded = 0;  ///< If not 0, the row stands for so many lines that are the same on both sides.

  bool differs() const { return expected != actual; }
};

/// A row for every line, with the common ones side by side.
std::vector<DiffRow> aligned_rows(const std::vector<std::string_view>& expected,
                                  const std::vector<std::string_view>& actual);

/// The rows refer to the two texts.
std::vector<DiffRow> diff_lines(std::string_view expected, std::string_view actual);

/// The bytes that two lines share at their start and at their end, in whole characters and with no overlap.
struct SharedEnds {
  std::size_t head = 0;
  std::size_t tail = 0;
};

SharedEnds shared_ends(std::string_view one, std::string_view other);

}  // namespace assay
