#pragma once

#include <string>
#include <string_view>

#include "conformance/common/text.hpp"

// Pieces of GitHub-flavoured Markdown.
namespace assay::markdown {

/// Words of Assay or of a specification, on one line, with every mark escaped.
std::string escaped(std::string_view text);

/// A code span, which is where a subject's words go: nothing in one becomes a link, a mention or an emoji.
std::string code(std::string_view text);

/// A code block that no line of `text` can close.
std::string code_block(std::string_view text);

/// The head of a table. All but the first `text_columns` are aligned right.
std::string table_head(const Words& titles, std::size_t text_columns);
std::string table_row(const Words& cells);

}  // namespace assay::markdown
