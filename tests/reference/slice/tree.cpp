#include "tests/reference/slice/tree.hpp"

#include "reference/core/text.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

namespace ast = reference::slice::ast;
using reference::concat;

Tree any_leaf(const std::vector<std::string>& labels) { return {*rc::gen::elementOf(labels)}; }

Tree any_expression(bool of_string, int depth) {
  if (any_between(0, 59) == 59) of_string = !of_string;
  const auto operand = [&](bool wanted) { return any_expression(wanted, depth - 1); };
  switch (depth == 0 ? 0 : any_between(0, of_string ? 6 : 4)) {
    case 2: return {"+", {operand(of_string), operand(of_string)}};
    case 3: return {"-", {operand(of_string), operand(of_string)}};
    case 4: return {"*", {operand(of_string), of_string ? any_leaf({"0", "1", "2", "n"}) : operand(false)}};
    case 5: return {"*", {any_leaf({"0", "2", "3", "n"}), operand(true)}};
    case 6:
      return {"[", {operand(true), any_leaf({"0", "0", "1"}), any_between(0, 4) < 4 ? Tree{"2"} : operand(false)}};
    default: break;
  }
  if (of_string) return any_leaf({"s", "t", "\"\"", "\"a\"", "\"ab\"", "\"abcab\""});
  return any_leaf({"m", "n", "0", "1", "3", "-2", "65536", "2147483647", "-2147483648"});
}

Tree any_statement(int loops) {
  const bool of_string = any_between(0, 1) == 1;
  switch (any_between(0, loops < 2 ? 3 : 2)) {
    case 2: return {"set", {of_string ? any_leaf({"s", "t"}) : Tree{"m"}, any_expression(of_string, 2)}};
    case 3: return {"repeat", {any_leaf({"0", "1", "2", "n"}), any_statement(loops + 1)}};
    default: return {"print", {any_expression(of_string, 3)}};
  }
}

int tightness(const Tree& tree) {
  if (tree.label == "+" || tree.label == "-") return 1;
  return tree.label == "*" ? 2 : 3;
}

std::string spelt(const Tree& tree, int least_tightness = 0) {
  const Trees& children = tree.children;
  if (tightness(tree) < least_tightness) return concat('(', spelt(tree), ')');
  if (tree.label == "[") return concat(spelt(children[0], 3), '[', spelt(children[1]), ':', spelt(children[2]), ']');
  if (tightness(tree) < 3) {
    return concat(spelt(children[0], tightness(tree)), ' ', tree.label, ' ', spelt(children[1], tightness(tree) + 1));
  }
  std::string text = tree.label;
  for (const Tree& child : children) text += ' ' + spelt(child);
  return text;
}

Tree tree_of(const ast::Factor& factor);

template <class Run>
Tree tree_of(const Run& run) {
  Tree tree = tree_of(run.first);
  for (const auto& [op, operand] : run.rest) tree = {std::string(op.text), {tree, tree_of(operand)}};
  return tree;
}

Tree tree_of(const ast::Factor& factor) {
  Tree tree =
      std::visit(reference::Overloaded{[](const reference::Box<ast::Expression>& group) { return tree_of(*group); },
                                       [](const reference::Lexeme& leaf) { return Tree{std::string(leaf.text)}; }},
                 factor.primary);
  for (const ast::Slice& slice : factor.slices) tree = {"[", {tree, tree_of(slice.first), tree_of(slice.second)}};
  return tree;
}

Tree tree_of(const ast::Statement& statement) {
  const Tree value = tree_of(ast::expression_of(statement));
  if (const ast::Statement* body = ast::body_of(statement)) return {"repeat", {value, tree_of(*body)}};
  const ast::Name* target = ast::target_of(statement);
  if (target == nullptr) return {"print", {value}};
  return {std::holds_alternative<ast::Var>(statement) ? "var" : "set", {{std::string(target->text)}, value}};
}

}  // namespace

Trees any_program() {
  const auto var = [](std::string name, Tree value) { return Tree{"var", {{std::move(name)}, std::move(value)}}; };
  Trees program{var("m", {"7"}), var("n", any_leaf({"2", "2", "3", "-1"})), var("s", {"\"abcabc\""}),
                var("t", {"\"bc\""})};
  for (std::int64_t count = any_between(1, 4); count > 0; --count) program.push_back(any_statement(0));
  for (const char* name : {"m", "s", "t"}) program.push_back({"print", {Tree{name}}});
  return program;
}

std::string text_of(const Trees& program) {
  std::string text;
  for (const Tree& statement : program) text += spelt(statement) + ";\n";
  return text;
}

Trees trees_of(const ast::Program& program) {
  Trees trees;
  for (const ast::Statement& statement : program) trees.push_back(tree_of(statement));
  return trees;
}

std::string in_prefix_form(const Trees& trees) {
  std::string text;
  for (const Tree& tree : trees) text += concat('(', tree.label, ' ', in_prefix_form(tree.children), ')');
  return text;
}

}  // namespace assay::test
