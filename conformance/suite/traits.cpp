#include "conformance/suite/traits.hpp"

#include <algorithm>
#include <set>

#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

constexpr std::size_t bytes_searched = 20'000;
/// Past what a byte counts, and past what surely fits in 16 and in 32 bits.
constexpr std::size_t long_string = 256;
constexpr std::size_t large_digits = 5;
constexpr std::size_t huge_digits = 10;

using Traits = std::set<std::string_view>;

void add_traits_of_string(std::string_view text, Traits& traits) {
  const auto has = [&](auto is_wanted) { return std::ranges::any_of(text, is_wanted); };
  if (text.empty()) traits.insert("an empty string");
  if (text.size() >= long_string) traits.insert("a long string");
  if (has_text(text, " ")) traits.insert("a string with a space");
  if (has_text(text, "  ")) traits.insert("a string with a run of spaces");
  if (has([](char byte) { return byte >= 'A' && byte <= 'Z'; })) traits.insert("a string with a capital");
  if (has([](char byte) { return !is_letter(byte) && !is_digit(byte) && byte != ' '; }))
    traits.insert("a string with a sign");
}

void add_traits_of_number(std::string_view text, Traits& traits) {
  if (text == "0") traits.insert("a zero");
  if (text.size() > 1) traits.insert("a number of several digits");
  if (text.size() > 1 && text[0] == '0') traits.insert("a leading zero");
  if (text.size() >= large_digits) traits.insert("a large number");
  if (text.size() >= huge_digits) traits.insert("a huge number");
}

}  // namespace

Words traits_of(std::string_view program, const Pattern& comments) {
  Traits traits;
  std::size_t end_of_line = 0;  // Of the last string.
  for (const LooseToken& token : loose_tokens(program.substr(0, bytes_searched), comments)) {
    if (token.sort == LooseToken::Sort::Number) add_traits_of_number(token.text, traits);
    if (token.sort != LooseToken::Sort::String) continue;
    add_traits_of_string(token.text.substr(1, token.text.size() - 2), traits);
    const auto start = static_cast<std::size_t>(token.text.data() - program.data());
    if (start < end_of_line) {
      traits.insert("two strings on a line");
    } else {
      end_of_line = program.find('\n', start);
    }
  }
  return {traits.begin(), traits.end()};
}

}  // namespace assay
