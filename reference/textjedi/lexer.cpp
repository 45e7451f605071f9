#include "reference/textjedi/lexer.hpp"

#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/core/x3_lexing.hpp"

namespace assay::reference::textjedi {
namespace lexicon {
namespace {

constexpr auto comment = "/*" >> *(x3::char_ - "*/") >> "*/";
constexpr auto blank = x3::omit[x3::lit(' ') | '\t' | '\n' | '\r' | comment];

constexpr auto word_character = ascii_letter | ascii_digit | '_';
constexpr auto open_string = '"' >> *~x3::char_('"');

// A keyword is first read as a name, because the dialect decides how it may be spelled.
// clang-format off
constexpr auto token =
      token_of(Kind::Name, ascii_letter >> *word_character)
    | token_of(Kind::DigitsThenLetter, +ascii_digit >> +word_character)
    | token_of(Kind::Integer, +ascii_digit)
    | token_of(Kind::String, open_string >> '"')
    | token_of(Kind::UnclosedString, open_string)
    | token_of(Kind::UnclosedComment, x3::lit("/*"))
    | token_of(Kind::Plus, '+') | token_of(Kind::Minus, '-') | token_of(Kind::Assign, x3::lit(":="))
    | token_of(Kind::Semicolon, ';') | token_of(Kind::Comma, ',')
    | token_of(Kind::LeftParenthesis, '(') | token_of(Kind::RightParenthesis, ')');
// clang-format on

std::optional<Diagnostic> fault_in(const Token& found) {
  const auto fault = [&](Obligation obligation, std::string message) {
    return Diagnostic{Phase::Syntax, obligation, found.offset, std::move(message), std::string(found.text)};
  };
  switch (found.kind) {
    case Kind::Name:
      if (found.text.size() <= max_name_length) return std::nullopt;
      return fault("L1.too-long", concat("name ", quote(found.text), " has ", found.text.size(),
                                         " characters; the most is ", max_name_length));
    case Kind::Integer:
      if (parse_decimal<std::uint32_t>(found.text)) return std::nullopt;
      return fault("L2.too-large", concat("constant ", quote(found.text), " is above ", UINT32_MAX));
    case Kind::DigitsThenLetter:
      return fault("L1.starts-with-digit", concat(quote(found.text), " is no name, because it starts with a digit"));
    case Kind::UnclosedString:
      return fault("L4.unclosed", concat("the file ends inside this string", curly_quote_hint(found.text)));
    case Kind::UnclosedComment: return fault("L7.unclosed", "the file ends inside this comment");
    default: return std::nullopt;
  }
}

Obligation stray(char character) {
  if (character == '_') return "L1.starts-with-underscore";
  return character == ':' ? "L3.lone-colon" : "L3.unknown-character";
}

std::string_view hint_for(std::string_view rest) {
  if (rest.starts_with('_')) return "; a name starts with a letter";
  if (rest.starts_with(':') || rest.starts_with('=')) return "; to assign, write ':='";
  return rest.starts_with(".txt") ? "; a file's name is written without '.txt'" : "";
}

}  // namespace
}  // namespace lexicon

const Keyword* keyword_like(std::string_view word) {
  // Every name comes here, and its length alone rules out most keywords.
  const auto* found = std::ranges::find_if(keywords, [&](const Keyword& keyword) {
    return word.size() == keyword.spelling.size() && equal_ignoring_case(word, keyword.spelling);
  });
  return found == std::end(keywords) ? nullptr : found;
}

Tokens lex(std::string_view text, Dialect dialect) {
  Tokens result = scan<Kind>(text, lexicon::blank, lexicon::token, lexicon::fault_in, lexicon::stray);
  if (result.fault) result.fault->message += lexicon::hint_for(text.substr(result.fault->offset));
  for (Token& token : result.tokens) {
    const Keyword* keyword = token.kind == Kind::Name ? keyword_like(token.text) : nullptr;
    // Rules L5 and K2.
    if (keyword != nullptr && (dialect != Dialect::Handout || token.text == keyword->spelling)) {
      token.kind = keyword->kind;
    }
  }
  return result;
}

}  // namespace assay::reference::textjedi
