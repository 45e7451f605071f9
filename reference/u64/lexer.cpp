#include "reference/u64/lexer.hpp"

#include "reference/core/x3_lexing.hpp"

namespace assay::reference::u64 {
namespace lexicon {
namespace {

constexpr auto blank = x3::lit(' ') | '\t' | '\n' | '\r';

constexpr auto letter = x3::char_('a', 'z');
constexpr auto word_character = letter | ascii_digit;

constexpr auto keyword(Kind kind, const char* word) { return token_of(kind, x3::lit(word) >> !word_character); }

// clang-format off
constexpr auto token =
      keyword(Kind::If, "if") | keyword(Kind::Else, "else")
    | keyword(Kind::While, "while") | keyword(Kind::Print, "print")
    | token_of(Kind::Name, letter >> *word_character)
    | token_of(Kind::Integer, ascii_digit >> *(ascii_digit | '_'))
    | token_of(Kind::Equals, x3::lit("==")) | token_of(Kind::Assign, '=')
    | token_of(Kind::Plus, '+') | token_of(Kind::Star, '*') | token_of(Kind::Semicolon, ';')
    | token_of(Kind::LeftBrace, '{') | token_of(Kind::RightBrace, '}')
    | token_of(Kind::LeftParenthesis, '(') | token_of(Kind::RightParenthesis, ')');
// clang-format on

std::optional<Diagnostic> fault_in(const Token& /*found*/) { return std::nullopt; }

Obligation stray(char character) {
  if (character >= 'A' && character <= 'Z') return "L4.upper-case";
  return character == '_' ? "L4.underscore" : "L4.unknown-character";
}

std::string_view hint_for(const Diagnostic& fault) {
  if (fault.obligation == "L4.upper-case") return "; names and keywords are in lower case";
  if (fault.obligation == "L4.underscore") return "; it may stand only in a constant, after a digit";
  return fault.lexeme.find_first_of("-/%<>!&|") == 0 ? "; the only operators are +, * and ==" : "";
}

}  // namespace
}  // namespace lexicon

Tokens lex(std::string_view text) {
  Tokens result = scan<Kind>(text, lexicon::blank, lexicon::token, lexicon::fault_in, lexicon::stray);
  if (result.fault) result.fault->message += lexicon::hint_for(*result.fault);
  return result;
}

Constant constant_of(std::string_view numeral) {
  Constant constant;
  for (const char character : numeral) {
    if (character == '_') continue;
    const auto digit = static_cast<std::uint64_t>(character - '0');
    constant.wrapped = constant.wrapped || constant.value > (UINT64_MAX - digit) / 10;
    constant.value = constant.value * 10 + digit;
  }
  return constant;
}

}  // namespace assay::reference::u64
