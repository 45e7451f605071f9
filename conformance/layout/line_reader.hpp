#pragma once

#include "conformance/layout/draft.hpp"

namespace assay {

/// Reads the expectations that stand in a program's own text.
class LineReader {
 public:
  explicit LineReader(const Layout& layout);

  /// The first rule that a line matches decides what it means. A malformed one is an Error with its file and line.
  void read(std::string_view program, const std::string& file_name, std::string_view dialect, Draft& draft) const;

  /// Where a line's expectation starts; the line's size if it has none.
  std::size_t start_of_expectation(std::string_view line) const;

  /// For a program that holds several inputs with their outputs: a draft for each. Otherwise just `draft`.
  std::vector<Draft> runs_in(std::string_view program, Draft draft) const;

 private:
  const Layout& layout_;
  Pattern any_rule_;
};

}  // namespace assay
