#include "reference/core/text.hpp"
#include "reference/u64/parser.hpp"
#include "tests/reference/u64/run.hpp"
#include "tests/support/lexer_laws.hpp"

namespace assay::test {
namespace {

namespace ast = reference::u64::ast;
using reference::Box;
using reference::concat;
using reference::u64::lex;

std::string any_fragments() {
  return any_text_from(
      {"if", "else", "while", "print", "x", "1", "0_", "=", "==", "+", "*", "(", ")", "{", "}", ";", " "});
}

/// A random tree, as a program with the fewest brackets that it needs and in the form that `shape_of` gives.
struct Tree {
  std::string text;
  std::string shape;
  bool takes_else = false;  ///< Whether it ends in an `if` with no `else`.
};

Tree any_expression(int depth, std::size_t level = 0) {
  constexpr std::string_view operators[]{"==", "+", "*"};
  if (level == std::size(operators)) {
    const std::string leaf = any_between(0, 1) == 0 ? "x" : concat(any_between(0, 99));
    if (depth == 0 || any_between(0, 4) > 0) return {leaf, leaf};
    const Tree inner = any_expression(depth - 1);
    return {concat('(', inner.text, ')'), inner.shape};
  }
  Tree run = any_expression(depth, level + 1);
  while (any_between(0, 3) == 0) {
    const Tree right = any_expression(depth, level + 1);
    run = {concat(run.text, operators[level], right.text),
           concat('[', run.shape, operators[level][0], right.shape, ']')};
  }
  return run;
}

Tree any_statement(int depth) {
  const Tree value = any_expression(1);
  const std::int64_t kind = any_between(0, depth == 0 ? 1 : 6);
  if (kind == 0) return {concat("y = ", value.text, ' '), concat("[y ", value.shape, ']')};
  if (kind == 1) return {concat("print ", value.text, ';'), concat("[print ", value.shape, ']')};
  const Tree inner = any_statement(depth - 1);
  if (kind == 2) {
    return {concat("while ", value.text, ' ', inner.text), concat("[while ", value.shape, inner.shape, ']'),
            inner.takes_else};
  }
  const Tree next = any_statement(depth - 1);
  if (kind == 3) return {concat('{', inner.text, next.text, '}'), concat('{', inner.shape, next.shape, '}')};
  const bool has_else = kind > 4 && !inner.takes_else;
  return {concat("if ", value.text, ' ', inner.text, has_else ? "else " + next.text : ""),
          concat("[if ", value.shape, inner.shape, has_else ? next.shape : "", ']'), !has_else || next.takes_else};
}

std::string shape_of(const ast::Atom& atom);

template <class Run>
std::string shape_of(const Run& run) {
  std::string shape = shape_of(run.first);
  for (const auto& operand : run.rest) shape = concat('[', shape, Run::op, shape_of(operand), ']');
  return shape;
}

std::string shape_of(const ast::Atom& atom) {
  return std::visit(reference::Overloaded{[](const Box<ast::Expression>& group) { return shape_of(*group); },
                                          [](const reference::Lexeme& leaf) { return concat(leaf.text); }},
                    atom);
}

std::string shape_of(const ast::Statement& statement) {
  const reference::Overloaded visitor{
      [](const ast::Empty& /*empty*/) { return concat(';'); },
      [](const ast::Assignment& node) { return concat('[', node.name.text, ' ', shape_of(node.value), ']'); },
      [](const ast::Print& node) { return concat("[print ", shape_of(node.value), ']'); },
      [](const Box<ast::While>& node) {
        return concat("[while ", shape_of(node->condition), shape_of(node->body), ']');
      },
      [](const Box<ast::If>& node) {
        const std::string otherwise = node->otherwise ? shape_of(*node->otherwise) : "";
        return concat("[if ", shape_of(node->condition), shape_of(node->then), otherwise, ']');
      },
      [](const Box<ast::Block>& node) {
        std::string shape = "{";
        for (const ast::Statement& inner : node->statements) shape += shape_of(inner);
        return shape + '}';
      }};
  return std::visit(visitor, statement);
}

std::uint64_t any_word() {
  const std::uint64_t near =
      any_between(0, 1) == 0 ? std::uint64_t{1} << any_between(0, 63) : *rc::gen::arbitrary<std::uint64_t>();
  return near + static_cast<std::uint64_t>(any_between(-2, 2));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

ASSAY_PROPERTY(positions_are_right_in_any_bytes) { assert_positions_are_right(lex, any_fragments() + any_bytes()); }
ASSAY_PROPERTY(printed_tokens_are_lexed_the_same) { assert_gaps_change_nothing(lex, any_fragments(), {" "}); }
ASSAY_PROPERTY(spacing_changes_nothing) { assert_gaps_change_nothing(lex, any_fragments(), {"\t", "\r\n", "\n  \n"}); }

ASSAY_PROPERTY(any_text_is_accepted_or_has_one_error) {
  const Ran ran = run(any_between(0, 1) == 0 ? any_fragments() : any_bytes(), {.stage = "check"});
  RC_ASSERT(ran.fault_count <= 1U);
  RC_ASSERT(ran.status == (ran.fault_count == 0 ? 0 : 65));
}

ASSAY_PROPERTY(a_printed_tree_is_parsed_as_that_tree) {
  const Tree tree = any_statement(3);
  const ast::Program program = reference::u64::parse(lex(tree.text));
  RC_ASSERT(program.size() == 1U);
  RC_ASSERT(shape_of(program.front()) == tree.shape);
}

ASSAY_PROPERTY(operators_agree_with_the_machine) {
  const std::uint64_t a = any_word();
  const std::uint64_t b = any_word();
  RC_ASSERT(run(concat("a = ", a, " b = ", b, " print a + b print a * b print a == b print a == a")).output ==
            concat(a + b, '\n', a * b, '\n', a == b ? 1 : 0, "\n1\n"));
}

ASSAY_PROPERTY(a_constant_wraps_exactly_when_it_does_not_read_back) {
  const std::string digits = concat(any_word() | 1U, any_text_from({"0", "5", "6"}).substr(0, 2));
  const auto [value, wrapped] = reference::u64::constant_of(digits);
  RC_ASSERT(wrapped == (concat(value) != digits));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
