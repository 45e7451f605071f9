#include "reference/core/text.hpp"
#include "reference/slice/lexer.hpp"
#include "tests/reference/slice/run.hpp"
#include "tests/support/lexer_laws.hpp"

namespace assay::test {
namespace {

using reference::slice::Kind;
using reference::slice::lex;

/// Pieces that make other tokens, and faults, when they touch.
std::string any_token_soup() {
  return any_text_from({"var", "set", "print", "repeat", "x",       "Z",    "0", "12", "-", "+", "*",  ":",  ";",
                        "[",   "]",   "(",     ")",      "\"a #\"", "\"\"", " ", " ",  " ", " ", "\n", "\t", "# c\n"});
}

std::pair<Kind, std::string> any_token() {
  switch (any_between(0, 3)) {
    case 0: return {Kind::Identifier, "x" + any_text_from({"var", "Z", "9"})};
    case 1: return {Kind::Integer, std::to_string(any_between(-9, 9)) + any_text_from({"0", "7"})};
    case 2:
      return {Kind::String,
              '"' + reference::replace_all(reference::replace_all(any_bytes(), "\"", ""), "\n", "") + '"'};
    default:
      return *rc::gen::elementOf(std::vector<std::pair<Kind, std::string>>{{Kind::Var, "var"},
                                                                           {Kind::Set, "set"},
                                                                           {Kind::Print, "print"},
                                                                           {Kind::Repeat, "repeat"},
                                                                           {Kind::Plus, "+"},
                                                                           {Kind::Minus, "-"},
                                                                           {Kind::Star, "*"},
                                                                           {Kind::Colon, ":"},
                                                                           {Kind::Semicolon, ";"},
                                                                           {Kind::LeftBracket, "["},
                                                                           {Kind::RightBracket, "]"},
                                                                           {Kind::LeftParenthesis, "("},
                                                                           {Kind::RightParenthesis, ")"}});
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lexer_properties)

ASSAY_PROPERTY(tokens_printed_and_lexed_again_are_the_same) {
  std::string text = "    ";  // Zero bytes at the very start would mean UTF-16.
  std::vector<std::pair<int, std::string>> printed;
  for (std::int64_t count = any_between(0, 12); count > 0; --count) {
    const auto [kind, spelling] = any_token();
    printed.emplace_back(static_cast<int>(kind), spelling);
    text += spelling + ' ';
  }
  RC_ASSERT(!lex(text).fault);
  RC_ASSERT(kinds_and_texts(lex(text)) == printed);
}

ASSAY_PROPERTY(spacing_and_comments_change_nothing) {
  assert_gaps_change_nothing(lex, any_token_soup(), {" ", "\t", "\n", "\r\n", "#\n", "# \"print @ 1a\n"});
}

ASSAY_PROPERTY(positions_are_right) { assert_positions_are_right(lex, any_token_soup()); }

ASSAY_PROPERTY(any_bytes_give_tokens_or_one_error) {
  const std::string text = any_token_soup().substr(0, 8) + any_bytes();
  assert_positions_are_right(lex, text);
  const Ran ran = run_slice(text, {.stage = "lex"});
  RC_ASSERT(ran.fault_count == (lex(text).fault ? 1U : 0U));
  RC_ASSERT(ran.status == (lex(text).fault ? 65 : 0));
}

ASSAY_PROPERTY(any_tokens_give_a_tree_or_one_error) {
  const Ran ran = run_slice("print " + any_token_soup(), {.stage = "parse"});
  RC_ASSERT(ran.fault_count == (ran.output.starts_with("LEAF COUNT: ") ? 0U : 1U));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
