#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "conformance/spec/specification.hpp"

// Pieces of plain-text reports.
namespace assay {

/// The columns that printable text takes on a terminal.
std::size_t width_of(std::string_view text);

/// `text` with spaces after it, or cut short with "...", to take exactly `width` columns.
std::string fit(std::string_view text, std::size_t width);

/// `text` with spaces before it, to take at least `width` columns.
std::string align_right(std::string_view text, std::size_t width);

/// `text` in lines of at most `width` columns, as if it started at `margin`, where the later ones do. It ends in a line
/// feed.
std::string wrapped(std::string_view text, std::size_t margin, std::size_t width = 100);

/// The lines in as many columns as fit in `width`, to be read downwards, with at least `fewest_rows` in each but the
/// last.
std::string in_columns(std::string_view lines, std::size_t width, std::size_t fewest_rows);

/// Each line with `prefix` before it and a line feed after it.
std::string indent(std::string_view lines, std::string_view prefix);

/// A title or an obligation's text without its Markdown marks, on one printable line.
std::string plain_text(std::string_view markdown);

/// Empty if the rule has no title of its own.
std::string_view title_beside_id(const Rule& rule);

/// "Rule 20: Slice bounds must lie inside the string", in plain text.
std::string rule_heading(const Rule& rule);

inline constexpr std::string_view bracket_in_text = "\\x5B";

/// Any output may end up in a CI log, where GitHub obeys `##[` and Azure `##vso[` anywhere in a line.
/// Writes their bracket as `bracket`.
std::string defuse_log_commands(std::string text, std::string_view bracket = bracket_in_text);

}  // namespace assay
