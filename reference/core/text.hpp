#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

// The references format text with these few helpers, not {fmt}, so that they can be linked statically.
namespace assay::reference {

inline void append_to(std::string& text, std::string_view piece) { text += piece; }
inline void append_to(std::string& text, char piece) { text += piece; }
void append_to(std::string& text, std::integral auto piece) { text += std::to_string(piece); }

/// Joins strings, characters and integers.
template <class... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string text;
  (append_to(text, pieces), ...);
  return text;
}

template <class Range>
std::string join(const Range& pieces, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const auto& piece : pieces) {
    text.append(before).append(piece);
    before = separator;
  }
  return text;
}

/// The length of the well-formed UTF-8 character that starts `text`, or 0 if none does.
std::size_t character_length(std::string_view text);

/// Shows control characters other than the tab, and bytes that are not UTF-8, as `\xNN`.
std::string printable(std::string_view bytes);

/// A piece of a program in quotes, made printable and short enough for a message.
std::string quote(std::string_view bytes);

/// A string constant's text without its quotes.
constexpr std::string_view unquoted(std::string_view constant) { return constant.substr(1, constant.size() - 2); }

bool has_any(std::string_view text, std::string_view characters);

std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view one, std::string_view other);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Like `text.find(part, from)`, but in linear time whatever the two hold.
std::size_t find_text(std::string_view text, std::string_view part, std::size_t from = 0);

template <class... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};
template <class... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

}  // namespace assay::reference
