#include "reference/quby/mutants/tree_edits.hpp"

namespace assay::reference::quby::mutation {
namespace {

using ExpressionEdit = std::function<void(ast::Expression&)>;

// The reference walks only trees that it reads. These are the mutant's own, so casting const away is sound.

void edit_expression(const ast::Expression& expression, const ExpressionEdit& edit) {
  if (const ast::Expression* inner = ast::inner_of(expression.first)) edit_expression(*inner, edit);
  for (const ast::Step& step : expression.steps) {
    for (const ast::Expression& operand : step.operands) edit_expression(operand, edit);
  }
  edit(const_cast<ast::Expression&>(expression));
}

template <class Node>
void edit_own_expressions(const Node& node, const ExpressionEdit& edit) {
  if constexpr (requires { node.condition; }) edit_expression(node.condition, edit);
  if constexpr (requires { node.selector; }) edit_expression(node.selector, edit);
  if constexpr (std::is_same_v<Node, ast::Unless>) edit_own_expressions(node.branch, edit);
  if constexpr (std::is_same_v<Node, ast::If>) {
    for (const ast::Branch& branch : node.branches) edit_own_expressions(branch, edit);
  }
  if constexpr (std::is_same_v<Node, ast::Assignment>) {
    if (const ast::Expression* subscript = ast::inner_of(node.target)) edit_expression(*subscript, edit);
    edit_expression(node.value, edit);
  }
  if constexpr (std::is_same_v<Node, ast::Call>) {
    for (const ast::Actual& actual : node.actuals) {
      edit_expression(actual.value, edit);
      if (actual.width) edit_expression(*actual.width, edit);
    }
  }
}

}  // namespace

void edit_items(ast::Block& block, const std::function<void(ast::Item&)>& edit) {
  ast::for_each_item(block, [&](const ast::Item& item) { edit(const_cast<ast::Item&>(item)); });
}

Variant with_expression(ExpressionEdit edit) {
  return changed({.tree = [edit = std::move(edit)](ast::Program& tree) {
    edit_items(tree.body, [&](ast::Item& item) {
      std::visit([&](const auto& node) { edit_own_expressions(node, edit); }, item.construct);
    });
  }});
}

}  // namespace assay::reference::quby::mutation
