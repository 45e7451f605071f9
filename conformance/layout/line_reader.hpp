#pragma once

#include "conformance/layout/draft.hpp"
#include "conformance/layout/record.hpp"

namespace assay {

/// What the comments of a program say.
struct Comments {
  Fields fields;
  std::map<std::string, std::size_t, std::less<>> lines;  ///< Where each field starts.
  Fault fault = Fault::None;
  std::vector<ExpectedError> diagnostics;
};

/// Reads the expectations that stand in a program's own text.
class LineReader {
 public:
  explicit LineReader(const Layout& layout);

  /// The first rule that a line matches decides what it means. A malformed one is an Error with its file and line.
  Comments read(std::string_view program, const std::string& file_name, std::string_view dialect) const;

  /// Where a line's expectation starts; the line's size if it has none.
  std::size_t start_of_expectation(std::string_view line) const;

 private:
  const Layout& layout_;
  Pattern any_rule_;
};

}  // namespace assay
