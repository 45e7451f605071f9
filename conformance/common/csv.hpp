#pragma once

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// A table as a spreadsheet saves it. Cells keep their quotes, so that what is not changed is written back as it was.
struct CsvTable {
  struct Row {
    std::size_t line = 0;
    Words cells;

    /// Without its quotes and the spaces round it. Empty past the end of the row.
    std::string text(std::size_t column) const;
  };

  char separator = ',';
  std::vector<Row> rows;  ///< Blank ones are left out.

  /// Reads decoded text whose separator is a comma, a semicolon or a tab. A fault is an Error with its line.
  static CsvTable parse(std::string_view text, const std::string& file_name);

  /// With CRLF line ends.
  std::string write() const;
};

}  // namespace assay
