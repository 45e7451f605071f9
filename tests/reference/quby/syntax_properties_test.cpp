#include "reference/core/text.hpp"
#include "reference/quby/generator/generator.hpp"
#include "reference/quby/parser.hpp"
#include "reference/quby/token_stream.hpp"
#include "tests/reference/quby/tree_text.hpp"
#include "tests/support/lexer_laws.hpp"

namespace assay::test {
namespace {

using namespace reference;
using namespace reference::quby;

std::string any_token_soup() {
  std::vector<std::string> pieces{" ", " ", "\n", "\t", "% note\n", "x", "End", "n1", "7 ", "007 ", "\"a %b\"", "\"\""};
  pieces.insert(pieces.end(), spellings.begin(), spellings.end());
  return any_text_from(pieces);
}

BOOST_AUTO_TEST_SUITE(syntax_properties)

ASSAY_PROPERTY(tokens_printed_with_any_spacing_are_the_same_tokens) {
  assert_gaps_change_nothing(lex, any_token_soup(), {" ", "\n", "\f\t", "\r\n", "% \"end _\n"});
}

ASSAY_PROPERTY(any_bytes_give_placed_tokens_up_to_one_fault) {
  const std::string head = any_token_soup();
  const std::string text = head + any_bytes();
  const Tokens input = lex(text);
  std::size_t done = 0;
  for (const Token& token : input.tokens) {
    RC_ASSERT(token.kind <= Kind::String && !token.text.empty() && token.offset >= done);
    RC_ASSERT(text.substr(token.offset, token.text.size()) == token.text);
    RC_ASSERT(lex(text.substr(done, token.offset - done)).tokens.empty());
    done = token.end();
  }
  const std::size_t stop = input.fault ? input.fault->offset : text.size();
  RC_ASSERT(done <= stop && (stop < text.size()) == input.fault.has_value());
  RC_ASSERT(lex(text.substr(done, stop - done)).tokens.empty());
}

ASSAY_PROPERTY(a_tree_prints_as_its_tokens_and_parses_back) {
  generation::Random random(any_between(0, 1'000'000'000));
  const std::string text = generation::quby::generate(random, {.stage = "parse", .strict = true}).program;
  ast::Program tree;
  try {
    tree = parse(lex(text), text.size());
  } catch (const Rejection&) {
    RC_DISCARD("the program has a syntax error");
  }
  const std::string printed = text_of(tree);
  std::string tokens;
  for (const Token& token : lex(text).tokens) tokens += concat(token.text, ' ');
  RC_ASSERT(lower_case(printed) == lower_case(tokens));

  const ast::Program again = parse(lex(printed), printed.size());
  RC_ASSERT(text_of(again) == printed);
  RC_ASSERT(token_stream(again) == token_stream(tree));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace assay::test
