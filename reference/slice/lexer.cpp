#include "reference/slice/lexer.hpp"

#include "reference/core/text.hpp"
#include "reference/core/x3_lexing.hpp"

namespace assay::reference::slice {
namespace lexicon {
namespace {

constexpr auto comment = '#' >> *~x3::char_('\n');
constexpr auto blank = x3::omit[x3::lit(' ') | '\t' | '\n' | '\r' | comment];

constexpr auto word_character = ascii_letter | ascii_digit;
constexpr auto integer = -x3::lit('-') >> +ascii_digit;
constexpr auto open_string = '"' >> *(x3::char_ - '"' - '\n');

constexpr auto keyword(Kind kind, const char* word) { return token_of(kind, x3::lit(word) >> !word_character); }

// clang-format off
constexpr auto token =
      keyword(Kind::Var, "var") | keyword(Kind::Set, "set")
    | keyword(Kind::Print, "print") | keyword(Kind::Repeat, "repeat")
    | token_of(Kind::Identifier, ascii_letter >> *word_character)
    | token_of(Kind::DigitsThenLetter, integer >> ascii_letter)
    | token_of(Kind::Integer, integer)
    | token_of(Kind::String, open_string >> '"')
    | token_of(Kind::StringCutByNewline, open_string >> '\n')
    | token_of(Kind::StringCutByEnd, open_string)
    | token_of(Kind::Plus, '+') | token_of(Kind::Minus, '-') | token_of(Kind::Star, '*')
    | token_of(Kind::Colon, ':') | token_of(Kind::Semicolon, ';')
    | token_of(Kind::LeftBracket, '[') | token_of(Kind::RightBracket, ']')
    | token_of(Kind::LeftParenthesis, '(') | token_of(Kind::RightParenthesis, ')');
// clang-format on

std::optional<Diagnostic> fault_in(const Token& found) {
  const auto fault = [&](Obligation obligation, std::string message) {
    message += curly_quote_hint(found.text);
    return Diagnostic{Phase::Syntax, obligation, found.offset, std::move(message), std::string(found.text)};
  };
  switch (found.kind) {
    case Kind::DigitsThenLetter:
      return fault("L5.digit-then-letter", concat("a letter follows the digits in ", quote(found.text)));
    case Kind::StringCutByNewline: return fault("L2.newline-in-string", "the string is not closed on its line");
    case Kind::StringCutByEnd: return fault("L5.unclosed-string", "the file ends inside this string");
    default: return std::nullopt;
  }
}

Obligation stray(char character) { return character == '_' ? "T2.underscore" : "L5.unknown-character"; }

}  // namespace
}  // namespace lexicon

Tokens lex(std::string_view text) {
  return scan<Kind>(text, lexicon::blank, lexicon::token, lexicon::fault_in, lexicon::stray);
}

}  // namespace assay::reference::slice
