#pragma once

#include "conformance/layout/layout.hpp"
#include "conformance/layout/record.hpp"

namespace assay {

struct SplitFile {
  std::vector<TestRecord> records;
  std::vector<std::size_t> stray_lines;  ///< Where text looks like a test, and is in none.
};

/// The tests in a file's text: one, unless the layout splits it. A fault is an Error with its line.
SplitFile split_file(std::string_view text, const std::string& file_name, const Layout& layout);

/// Adds the members of the file's YAML header as fields, nested ones as OUTER.INNER.
void add_header_fields(std::string_view text, const std::string& file_name, const Layout& layout, Fields& fields);

/// Runs the layout's reader on a folder, and gives a record for each line that it prints.
std::vector<TestRecord> read_by_command(const Layout& layout, const Path& folder);

/// An output as the file would hold it at `span`.
std::string as_written(std::string_view output, std::string_view file_text, const Span& span,
                       const Splitting& splitting);

}  // namespace assay
