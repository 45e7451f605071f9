#include "reference/core/text.hpp"
#include "reference/jateste/generator/generator.hpp"
#include "reference/jateste/parser.hpp"
#include "tests/reference/jateste/run.hpp"
#include "tests/reference/jateste/tree_text.hpp"
#include "tests/support/lexer_laws.hpp"

namespace assay::test {
namespace {

using reference::concat;
using reference::jateste::lex;
using reference::jateste::parse;

std::string any_token_soup() {
  return any_text_from({"int", "struct", "func", "with test",  "using", "if", "else", "for",   "new",   "return",
                        "x",   "_1",     "0",    "2147483648", "1.",    ".5", "'a'",  "'\\n'", "\"s\"", "+",
                        "-",   "=",      "<",    "!",          "&&",    "^",  "*",    "/",     "(",     ")",
                        "{",   "}",      "[",    "]",          ";",     ",",  ".",    " ",     " ",     "\n"});
}

/// An expression with as few parentheses as rule 4.7 allows, and with all of them.
struct Model {
  std::string sparing;
  std::string full;
  int level;

  std::string at(int needed) const { return level >= needed ? sparing : concat("( ", sparing, " )"); }
};

Model any_expression(int depth) {
  static const std::vector<std::vector<std::string>> levels{
      {"=", "+=", "-="}, {"||"},          {"&&"}, {"==", "!="},          {"<", "<=", ">", ">="},
      {"+", "-"},        {"*", "/", "%"}, {"^"},  {"-", "!", "++", "--"}};
  constexpr int prefix = 8;
  if (depth == 0 || any_between(0, 5) == 0) return {"x", "x", prefix + 1};
  const auto level = static_cast<int>(any_between(0, prefix));
  const std::string op = *rc::gen::elementOf(levels[level]);
  const Model right = any_expression(depth - 1);
  if (level == prefix) return {concat(op, ' ', right.at(prefix)), concat('(', op, right.full, ')'), level};
  const Model left = any_expression(depth - 1);
  const int rightwards = level == 0 || op == "^" ? 1 : 0;
  return {concat(left.at(level + rightwards), ' ', op, ' ', right.at(level + 1 - rightwards)),
          concat('(', left.full, op, right.full, ')'), level};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(syntax_properties)

ASSAY_PROPERTY(any_bytes_give_tokens_or_one_error) {
  const std::string text = any_bytes();
  assert_positions_are_right(lex, text);
  if (lex(text).fault) RC_ASSERT(run_jateste(text).fault_count == 1U);
}

ASSAY_PROPERTY(positions_are_right) { assert_positions_are_right(lex, any_token_soup()); }

ASSAY_PROPERTY(spacing_and_comments_change_no_token) {
  assert_gaps_change_nothing(lex, any_token_soup(), {" ", "\t", "\r\n", " /**/", " /* \" /* ' */ "});
}

ASSAY_PROPERTY(any_tokens_are_accepted_or_rejected_within_the_text) {
  const std::string text = any_token_soup();
  try {
    parse(lex(text));
  } catch (const reference::Rejection& rejection) {
    RC_ASSERT(rejection.faults().size() == 1U);
    RC_ASSERT(rejection.faults()[0].offset <= text.size());
  }
}

ASSAY_PROPERTY(printing_an_expression_and_parsing_it_gives_its_tree) {
  namespace ast = reference::jateste::ast;
  const Model model = any_expression(5);
  const std::string text = model.sparing + ';';
  const ast::Program program = parse(lex(text));
  RC_ASSERT(bracketed(std::get<ast::Expression>(std::get<ast::Item>(program.at(0)))) == model.full);
}

ASSAY_PROPERTY(a_tree_prints_as_the_tokens_that_it_came_from) {
  generation::Random random(*rc::gen::arbitrary<std::uint64_t>());
  const std::string written = generation::jateste::generate(random, {"test", "", true}).program;
  RC_PRE(run_jateste(written, {"check"}).status == 0);
  const auto tokens_of = [](const std::string& text) {
    auto tokens = kinds_and_texts(lex(text));
    for (auto& [kind, lexeme] : tokens) {
      if (kind == static_cast<int>(reference::jateste::Kind::WithTest)) lexeme.clear();  // Its spacing is not kept.
    }
    return tokens;
  };
  RC_ASSERT(tokens_of(tree_text(parse(lex(written)))) == tokens_of(written));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
