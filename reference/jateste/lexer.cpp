#include "reference/jateste/lexer.hpp"

#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/core/x3_lexing.hpp"

namespace assay::reference::jateste {
namespace lexicon {
namespace {

/// Matches the longest of the spellings from `first` to `last`.
x3::symbols<Kind> spelled(Kind first, Kind last) {
  x3::symbols<Kind> table;
  for (auto index = static_cast<std::size_t>(first); index <= static_cast<std::size_t>(last); ++index) {
    table.add(spellings[index], static_cast<Kind>(index));
  }
  return table;
}

constexpr auto comment = "/*" >> *(x3::char_ - "*/") >> "*/";
constexpr auto blank = x3::omit[x3::lit(' ') | '\t' | '\n' | '\r' | comment];

constexpr auto letter = ascii_letter | x3::char_('_');
constexpr auto word_end = !(letter | ascii_digit);
constexpr auto digits = x3::omit[+ascii_digit];
constexpr auto real = x3::omit[(digits >> '.' >> -digits) | ('.' >> digits)];

constexpr auto escape = '\\' >> (x3::lit('n') | 't' | '\\' | '\'' | '"');
constexpr auto unknown_escape = !escape >> '\\' >> x3::omit[x3::char_];
constexpr auto character = x3::omit[x3::char_(' ', '~') - '\'' - '\\'] | escape;
constexpr auto open_string = '"' >> *(x3::omit[x3::char_ - '"' - '\\' - '\n'] | escape);

constexpr auto classify_integer = [](auto& context) {
  constexpr std::int64_t lowest_magnitude = 2147483648;
  const std::optional<std::int64_t> value =
      parse_decimal<std::int64_t>({x3::_attr(context).begin(), x3::_attr(context).end()});
  x3::_val(context) = !value || *value > lowest_magnitude ? Kind::HugeInt : Kind::IntConstant;
  if (value == lowest_magnitude) x3::_val(context) = Kind::LowestInt;
};
constexpr auto integer = x3::rule<class IntegerId, Kind>{"integer"} = x3::raw[digits][classify_integer];

const auto& token() {
  // clang-format off
  static const auto pattern =
        token_of(Kind::WithTest, "with" >> +blank >> "test" >> word_end)
      | (spelled(Kind::Int, Kind::Private) >> word_end)
      | token_of(Kind::Name, letter >> *(letter | ascii_digit))
      | token_of(Kind::DigitsThenLetter, (real | digits) >> letter)
      | token_of(Kind::DoubleConstant, real)
      | integer
      | token_of(Kind::CharConstant, '\'' >> character >> '\'')
      | token_of(Kind::StringConstant, open_string >> '"')
      | token_of(Kind::UnknownEscape, ('\'' | open_string) >> unknown_escape)
      | token_of(Kind::MalformedChar, '\'')
      | token_of(Kind::OpenString, open_string)
      | token_of(Kind::OpenComment, "/*")
      | spelled(Kind::PlusAssign, Kind::Dot);
  // clang-format on
  return pattern;
}

std::optional<Diagnostic> fault_in(const Token& found) {
  const auto fault = [&](Obligation obligation, std::string message, std::size_t within = 0) {
    return Diagnostic{Phase::Syntax, obligation, found.offset + within, std::move(message), std::string(found.text)};
  };
  switch (found.kind) {
    case Kind::DigitsThenLetter:
      return fault("2.1.digit-first", concat(quote(found.text), " is neither a number nor the start of a name"));
    case Kind::HugeInt:
      return fault("2.3.1.out-of-range", concat("constant ", quote(found.text), " is above 2147483647"));
    case Kind::UnknownEscape: {
      const std::size_t backslash = found.text.size() - 2;
      return fault(
          "2.3.3.unknown-escape",
          concat("unknown escape ", quote(found.text.substr(backslash)), R"(; the escapes are \n, \t, \\, \' and \")"),
          backslash);
    }
    case Kind::MalformedChar:
      return fault("2.3.3.malformed", "single quotes hold one ASCII character or escape; a string takes double quotes");
    case Kind::OpenString:
      return fault("2.3.4.unclosed", concat("the string is not closed on its line", curly_quote_hint(found.text)));
    case Kind::OpenComment: return fault("2.6.unclosed", "the file ends inside this comment");
    default: return std::nullopt;
  }
}

Obligation stray(char /*character*/) { return "2.4.unknown-character"; }

}  // namespace
}  // namespace lexicon

Tokens lex(std::string_view text) {
  return scan<Kind>(text, lexicon::blank, lexicon::token(), lexicon::fault_in, lexicon::stray);
}

}  // namespace assay::reference::jateste
