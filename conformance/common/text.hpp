#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/text.hpp"

namespace assay {

using reference::concat;
using reference::join;
using reference::printable;
using reference::quote;
using reference::replace_all;

using Words = std::vector<std::string>;

/// The lines of `text`, without their line feeds. A last line counts whether a line feed ends it or not.
std::vector<std::string_view> split_lines(std::string_view text);

std::string_view trim(std::string_view text);
inline bool is_blank(std::string_view text) { return trim(text).empty(); }
inline bool has_text(std::string_view text, std::string_view part) {
  return reference::find_text(text, part) != std::string_view::npos;
}
bool is_utf8(std::string_view bytes);
/// With no byte-order mark, and with LF for each CRLF.
std::string as_unix_text(std::string_view bytes);
std::string without_white_space(std::string_view text);

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }
constexpr bool is_alphanumeric(char byte) { return is_letter(byte) || is_digit(byte); }

/// Whether `name` may be an id of a rule, a case, a stage or a dialect: letters, digits, `.`, `-` and `_`.
bool is_plain_name(std::string_view name);

/// `text` with a dash for each byte that such a name may not have.
std::string as_plain_name(std::string text);

/// A person's or a submission's name as that of a file, which keeps its accents and has no dot.
std::string safe_stem(std::string name);

/// Whether `id` may be a case's: printable parts with slashes between them, none of them empty, "." or "..".
bool is_case_id(std::string_view id);

/// Like printable(), but line feeds stay.
std::string printable_lines(std::string_view bytes);

/// At most about `limit` bytes of `bytes`, made printable, with "..." where the rest was.
std::string excerpt(std::string_view bytes, std::size_t limit);

/// The words as a person would type them into a shell, on one printable line.
std::string shell_command(const Words& words);

/// The words of a line, by a shell's quoting and nothing else of a shell. Nothing if a quote is left open.
std::optional<Words> split_words(std::string_view line);

/// The first few of a list that may be long: "a, b and 7 more".
std::string some_of(const Words& items, std::size_t most = 10);

/// "1 case", "2 cases".
std::string count_of(std::size_t count, std::string_view noun);

/// `name`, or if that is taken the first of `name-2`, `name-3`, ... that is not.
std::string unused_name(const std::string& name, const Words& taken);

/// FNV-1a: the same on every machine, unlike std::hash. Pass an earlier result as `start` to go on from it.
std::uint64_t fingerprint(std::string_view bytes, std::uint64_t start = 0xCBF29CE484222325);

template <class Range, class Value>
bool contains(const Range& range, const Value& value) {
  return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

/// One member of each item, as text: the choices that an error lists, say.
template <class Range, class Member>
Words names_of(const Range& items, Member member) {
  Words names;
  for (const auto& item : items) names.emplace_back(item.*member);
  return names;
}

}  // namespace assay
