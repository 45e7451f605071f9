// Slice's lexer, against a plain one that follows rules L2 to L5 and T1 to T4. The input is the program.

#include "reference/slice/lexer.hpp"

#include <array>

#include "conformance/suite/suite.hpp"
#include "fuzz/targets/support/repository.hpp"
#include "fuzz/targets/support/target.hpp"
#include "reference/core/encoding.hpp"

namespace assay::fuzz {
namespace {

namespace slice = reference::slice;
using enum slice::Kind;

/// A token and its length, or the obligation that the text breaks.
struct Match {
  slice::Kind kind{};
  std::size_t length = 0;
  std::string_view broken;
};

std::size_t skip(std::string_view text, std::size_t at, bool (*wanted)(char)) {
  while (at < text.size() && wanted(text[at])) ++at;
  return at;
}

std::size_t skip_blanks(std::string_view text, std::size_t at) {
  for (bool in_comment = false; at < text.size(); ++at) {
    in_comment = text[at] == '#' || (in_comment && text[at] != '\n');
    if (!in_comment && !contains(std::string_view(" \t\r\n"), text[at])) break;
  }
  return at;
}

Match match_word(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, slice::Kind>, 4> keywords{
      {{"var", Var}, {"set", Set}, {"print", Print}, {"repeat", Repeat}}};
  for (const auto& [spelling, kind] : keywords) {
    if (word == spelling) return {kind, word.size()};
  }
  return {Identifier, word.size()};
}

Match match_symbol(char symbol) {
  constexpr std::string_view symbols = "+-*:;[]()";
  constexpr std::array kinds{
      Plus, Minus, Star, Colon, Semicolon, LeftBracket, RightBracket, LeftParenthesis, RightParenthesis};
  if (contains(symbols, symbol)) return {kinds.at(symbols.find(symbol)), 1};
  if (symbol == '_') return {.broken = "T2.underscore"};
  return {.broken = (symbol & 0x80) != 0 ? "T4.foreign-text" : "L5.unknown-character"};
}

Match match_token(std::string_view text) {
  if (is_letter(text[0])) return match_word(text.substr(0, skip(text, 0, is_alphanumeric)));

  const std::size_t sign = text[0] == '-' ? 1 : 0;
  if (const std::size_t end = skip(text, sign, is_digit); end > sign) {
    if (end < text.size() && is_letter(text[end])) return {.broken = "L5.digit-then-letter"};
    return {Integer, end};
  }

  if (text[0] != '"') return match_symbol(text[0]);
  const std::size_t end = text.find_first_of("\"\n", 1);
  if (end == std::string_view::npos) return {.broken = "L5.unclosed-string"};
  return text[end] == '"' ? Match{String, end + 1} : Match{.broken = "L2.newline-in-string"};
}

void check_against_model(std::string_view text, const slice::Tokens& lexed) {
  std::size_t at = skip_blanks(text, text.starts_with(reference::byte_order_mark) ? 3 : 0);
  for (const slice::Token& token : lexed.tokens) {
    require(token.offset == at && at < text.size(), "a token starts where the blanks end", token.text);
    const Match wanted = match_token(text.substr(at));
    require(wanted.broken.empty() && token.kind == wanted.kind && token.text == text.substr(at, wanted.length),
            "a token has the model's kind and text", token.text);
    at = skip_blanks(text, token.end());
  }

  require(lexed.fault.has_value() == (at < text.size()), "the tokens stop short only at a fault");
  if (!lexed.fault) return;
  require(lexed.fault->offset == at && lexed.fault->obligation == match_token(text.substr(at)).broken,
          "a fault has the model's place and obligation", lexed.fault->obligation);
}

void check_respacing(const slice::Tokens& lexed) {
  constexpr std::array<std::string_view, 4> gaps{" ", "\t\r\n", "# \"x_\n", "\n\n"};
  std::string respaced = "    ";  // So that a string's zero bytes cannot look like UTF-16.
  for (const slice::Token& token : lexed.tokens) respaced.append(token.text).append(gaps.at(token.end() % gaps.size()));

  const slice::Tokens again = slice::lex(respaced);
  const auto alike = [](const auto& one, const auto& other) {
    return one.kind == other.kind && one.text == other.text;
  };
  require(!again.fault && std::ranges::equal(lexed.tokens, again.tokens, alike),
          "tokens written with other spacing and comments are the same tokens", respaced);
}

}  // namespace

void check_properties(std::string_view bytes) {
  const slice::Tokens lexed = slice::lex(bytes);
  if (reference::wide_encoding(bytes)) {
    return require(lexed.tokens.empty() && lexed.fault.has_value(), "UTF-16 and UTF-32 are refused at once");
  }
  check_against_model(bytes, lexed);
  check_respacing(lexed);
}

Words make_seeds() {
  Words seeds;
  for (const CaseDefinition& given : load_suite(language_named("slice"))) {
    seeds.emplace_back(given.input.program.view());
  }
  return seeds;
}

}  // namespace assay::fuzz
