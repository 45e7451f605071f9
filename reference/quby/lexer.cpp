#include "reference/quby/lexer.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/core/x3_lexing.hpp"
#include "reference/quby/limits.hpp"

namespace assay::reference::quby {
namespace lexicon {
namespace {

/// Matches the longest keyword or symbol.
const x3::symbols<Kind>& fixed_tokens() {
  static const x3::symbols<Kind> table = [] {
    x3::symbols<Kind> all;
    for (std::size_t kind = 0; kind < spellings.size(); ++kind) all.add(spellings[kind], static_cast<Kind>(kind));
    return all;
  }();
  return table;
}

constexpr auto comment = '%' >> *~x3::char_('\n');
constexpr auto blank = x3::omit[x3::lit(' ') | '\t' | '\f' | '\n' | '\r' | comment];
constexpr auto zero_byte = x3::lit('\0');
constexpr auto open_string = '"' >> *(x3::char_ - '"' - '\n' - zero_byte);

// clang-format off
constexpr auto word_or_literal =
      token_of(Kind::Identifier, ascii_letter >> *(ascii_letter | ascii_digit))
    | token_of(Kind::DigitsThenLetter, +ascii_digit >> ascii_letter)
    | token_of(Kind::Integer, +ascii_digit)
    | token_of(Kind::String, open_string >> '"')
    | token_of(Kind::StringCutByZero, open_string >> zero_byte)
    | token_of(Kind::UnclosedString, open_string);
// clang-format on

std::optional<Diagnostic> fault_in(const Token& found) {
  const auto fault = [&](Obligation obligation, std::string message) {
    return Diagnostic{Phase::Syntax, obligation, found.offset, std::move(message), std::string(found.text)};
  };
  switch (found.kind) {
    case Kind::Integer:
      if (parse_decimal<std::int32_t>(found.text)) return std::nullopt;
      return fault("T3.literal-too-large", concat("the integer ", quote(found.text), " is above 2147483647"));
    case Kind::String:
      if (unquoted(found.text).size() <= max_string_length) return std::nullopt;
      return fault("T3.literal-too-large", concat("the string is longer than ", max_string_length, " characters"));
    case Kind::DigitsThenLetter:
      return fault("T3.digit-then-letter", concat("a letter follows the digits in ", quote(found.text)));
    case Kind::UnclosedString:
      return fault("T3.unclosed-string", concat("the string is not closed on its line", curly_quote_hint(found.text)));
    case Kind::StringCutByZero:
      return Diagnostic{Phase::Syntax, "T3.zero-byte", found.end() - 1, "a string cannot hold a zero byte"};
    default: return std::nullopt;
  }
}

Obligation stray(char /*character*/) { return "T3.unknown-character"; }

Kind kind_of_word(std::string_view word) {
  const std::string name = canonical(word);
  const Kind* keyword = fixed_tokens().find(name);
  return keyword == nullptr ? Kind::Identifier : *keyword;
}

}  // namespace
}  // namespace lexicon

Tokens lex(std::string_view text) {
  static const auto token = lexicon::word_or_literal | lexicon::fixed_tokens();
  Tokens result = scan<Kind>(text, lexicon::blank, token, lexicon::fault_in, lexicon::stray);
  for (Token& word : result.tokens) {
    if (word.kind == Kind::Identifier) word.kind = lexicon::kind_of_word(word.text);
  }
  return result;
}

std::string canonical(std::string_view word) { return lower_case(word.substr(0, significant_name_length)); }

}  // namespace assay::reference::quby
