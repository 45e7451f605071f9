#pragma once

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// A heading, a list item's first paragraph, or one line of any other prose.
struct SpecLine {
  enum class Form { Heading, Item, Prose };

  Form form;
  std::string text;  ///< Markdown on one line, evenly spaced, without the marks of its block.
  std::size_t first_line;
  std::size_t last_line;
};

/// All that a reader of the document sees, code aside. A block of code or a comment that is never closed is an Error.
std::vector<SpecLine> spec_lines(std::string_view markdown, const std::string& file_name);

/// Word processors and web pages leave spaces that Markdown takes for none.
std::string with_plain_spaces(std::string_view markdown);

}  // namespace assay
