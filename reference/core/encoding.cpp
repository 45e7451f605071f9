#include "reference/core/encoding.hpp"

#include <array>

#include "reference/core/text.hpp"

namespace assay::reference {

std::optional<std::string_view> wide_encoding(std::string_view file) {
  using namespace std::string_view_literals;
  if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (file.starts_with("\xFF\xFE") || file.starts_with("\xFE\xFF")) return "UTF-16";
  if (file.size() < 4) return std::nullopt;

  // With no mark, ASCII text shows by where its zero bytes fall.
  std::string zeros;
  for (const char byte : file.substr(0, 4)) zeros += byte == '\0' ? '0' : 'x';
  if (zeros == "x0x0" || zeros == "0x0x") return "UTF-16";
  if (zeros == "x000" || zeros == "000x") return "UTF-32";
  return std::nullopt;
}

std::string describe_character(std::string_view text) {
  struct LookAlike {
    std::string_view bytes;
    std::string_view description;
  };
  static constexpr std::array<LookAlike, 11> look_alikes{{
      {"\u201C", "curly quote (U+201C); use a straight one"},
      {"\u201D", "curly quote (U+201D); use a straight one"},
      {"\u2018", "curly quote (U+2018); use a straight one"},
      {"\u2019", "curly quote (U+2019); use a straight one"},
      {"\u00A0", "non-breaking space (U+00A0); use a plain space"},
      {"\u202F", "non-breaking space (U+202F); use a plain space"},
      {"\u200B", "zero-width space (U+200B); delete it"},
      {"\u2013", "dash (U+2013); use a plain '-'"},
      {"\u2014", "dash (U+2014); use a plain '-'"},
      {"\u2212", "minus sign (U+2212); use a plain '-'"},
      {byte_order_mark, "byte-order mark (U+FEFF) after the start of the file; delete it"},
  }};
  for (const auto& [bytes, description] : look_alikes) {
    if (text.starts_with(bytes)) return std::string(description);
  }
  if (const std::size_t length = character_length(text); length > 0) {
    return concat("character ", quote(text.substr(0, length)));
  }

  const auto byte = static_cast<unsigned char>(text[0]);
  std::string_view in_windows_1252;
  if (byte >= 0x91 && byte <= 0x94) in_windows_1252 = " (a curly quote in Windows-1252)";
  if (byte == 0xA0) in_windows_1252 = " (a non-breaking space in Windows-1252)";
  return concat("byte ", quote(text.substr(0, 1)), ", which is not UTF-8", in_windows_1252);
}

}  // namespace assay::reference
