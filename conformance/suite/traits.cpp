#include "conformance/suite/traits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iterator>
#include <set>
#include <span>

#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

constexpr std::size_t bytes_searched = 20'000;

struct Size {
  double least;
  std::string_view trait;
};
/// Past the usual buffers.
constexpr std::array string_sizes{Size{256, "a long string"}, Size{1024, "a very long string"},
                                  Size{4096, "a huge string"}};
/// Past a digit, a byte, 16 bits, what `%g` writes in full, and nine digits.
constexpr std::array number_sizes{Size{10, "a number of several digits"}, Size{256, "a number past a byte"},
                                  Size{32768, "a large number"}, Size{1e6, "a number in the millions"},
                                  Size{1e9, "a huge number"}};
constexpr std::array name_sizes{Size{2, "a name of several letters"}, Size{9, "a long name"}};
/// About ten statements.
constexpr std::size_t many_tokens = 50;
/// More are past 64 bits, and so text.
constexpr std::size_t most_digits = 20;

using Traits = std::set<std::string_view>;

bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }

void add_sizes(double size, std::span<const Size> sizes, Traits& traits) {
  for (const auto& [least, trait] : sizes) {
    if (size >= least) traits.insert(trait);
  }
}

void add_traits_of_string(std::string_view text, Traits& traits) {
  const auto has = [&](auto is_wanted) { return std::ranges::any_of(text, is_wanted); };
  if (text.empty()) traits.insert("an empty string");
  add_sizes(static_cast<double>(text.size()), string_sizes, traits);
  if (has_text(text, " ")) traits.insert("a string with a space");
  if (has_text(text, "  ")) traits.insert("a string with a run of spaces");
  if (text.empty() || !std::ranges::all_of(text, is_digit)) traits.insert("a string that is no number");
  if (has(is_capital)) traits.insert("a string with a capital");
  if (has([](char byte) { return !is_letter(byte) && !is_digit(byte) && byte != ' '; }))
    traits.insert("a string with a sign");
}

void add_traits_of_number(std::string_view text, Traits& traits) {
  if (text == "0") traits.insert("a zero");
  if (text.size() > 1 && text[0] == '0') traits.insert("a leading zero");
  // Leading zeros count, as a limit may be on the digits.
  const double least_of_its_length = std::pow(10.0, static_cast<double>(text.size() - 1));
  add_sizes(std::max(std::strtod(std::string(text).c_str(), nullptr), least_of_its_length), number_sizes, traits);
}

void add_traits_of_name(std::string_view text, const Vocabulary& vocabulary, Traits& traits) {
  if (vocabulary.is_keyword(text)) return;
  add_sizes(static_cast<double>(text.size()), name_sizes, traits);
  if (std::ranges::any_of(text, is_digit)) traits.insert("a name with a digit");
  if (std::ranges::any_of(text, is_capital)) traits.insert("a name with a capital");
  if (vocabulary.starts_with_keyword(text)) traits.insert("a name that starts with a keyword");
}

void add_traits_of_lines(std::string_view text, Traits& traits) {
  for (const std::string_view line : split_lines(text.substr(0, bytes_searched))) {
    const std::string_view digits = line.substr(line.starts_with('-') ? 1 : 0);
    if (digits.empty() || digits.size() > most_digits || !std::ranges::all_of(digits, is_digit)) {
      add_traits_of_string(line, traits);
      continue;
    }
    add_traits_of_number(digits, traits);
    if (digits != line) traits.insert("a negative number");
  }
}

Traits traits_of_tokens(std::string_view program, const Vocabulary& vocabulary) {
  Traits traits;
  std::size_t end_of_line = 0;  // Of the last string.
  const std::vector<LooseToken> tokens = loose_tokens(program.substr(0, bytes_searched), vocabulary.comments());
  if (tokens.size() >= many_tokens) traits.insert(has_many_tokens);
  for (const LooseToken& token : tokens) {
    if (token.sort == LooseToken::Sort::Word) add_traits_of_name(token.text, vocabulary, traits);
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
  return traits;
}

}  // namespace

Words traits_of(const Input& input, std::string_view output, const Vocabulary& vocabulary) {
  Traits read = traits_of_tokens(input.program ? std::string_view(*input.program) : "", vocabulary);
  add_traits_of_lines(input.standard_input, read);
  for (const auto& [name, content] : input.files) add_traits_of_lines(content, read);
  Traits printed;
  add_traits_of_lines(output, printed);
  Words traits(read.begin(), read.end());
  std::ranges::transform(printed, std::back_inserter(traits),
                         [](std::string_view trait) { return concat(prints, trait); });
  std::ranges::sort(traits);
  return traits;
}

}  // namespace assay
