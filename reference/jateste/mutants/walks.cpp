#include "reference/jateste/mutants/walks.hpp"

namespace assay::reference::jateste {
namespace {

void walk_node(ast::Expression& expression, const TreeVisitor& visitor) {
  const auto part = [&](ast::Expression& inner) { walk_node(inner, visitor); };
  const auto operands = [&](auto& node) {
    part(node.first);
    for (ast::Operation& operation : node.rest) part(operation.operand);
  };
  if (auto* group = ast::as<ast::Group>(expression)) part(group->inner);
  if (auto* made = ast::as<ast::New>(expression)) part(made->size);
  if (auto* prefixed = ast::as<ast::Prefixed>(expression)) part(prefixed->operand);
  if (auto* suffixed = ast::as<ast::Suffixed>(expression)) operands(*suffixed);
  if (auto* chain = ast::as<ast::Chain>(expression)) operands(*chain);
  if (auto* call = ast::as<ast::Call>(expression)) {
    for (ast::Expression& argument : call->arguments) part(argument);
  }
  if (auto* list = ast::as<ast::List>(expression)) {
    for (ast::Expression& value : list->values) part(value);
  }
  if (auto* assignment = ast::as<ast::Assignment>(expression)) {
    part(assignment->target);
    part(assignment->value);
  }
  if (visitor.expression) visitor.expression(expression);
}

void walk_node(ast::Item& item, const TreeVisitor& visitor) {
  const auto part = [&](auto& inner) { walk_node(inner, visitor); };
  if (auto* expression = std::get_if<ast::Expression>(&item)) part(*expression);
  if (auto* leave = std::get_if<ast::Return>(&item); leave != nullptr && leave->value) part(*leave->value);
  if (auto* declared = std::get_if<ast::Declaration>(&item); declared != nullptr && declared->initialiser) {
    part(declared->initialiser->operand);
  }
  if (auto* block = ast::as<ast::Block>(item)) {
    for (ast::Item& inner : block->items) part(inner);
  }
  if (auto* chain = ast::as<ast::If>(item)) {
    for (ast::Branch& branch : chain->branches) {
      part(branch.condition);
      part(branch.body);
    }
    if (chain->otherwise) part(*chain->otherwise);
  }
  if (auto* loop = ast::as<ast::While>(item)) {
    part(loop->condition);
    part(loop->body);
  }
  if (auto* loop = ast::as<ast::For>(item)) {
    if (loop->start) part(*loop->start);
    part(loop->condition);
    if (loop->step) part(*loop->step);
    part(loop->body);
  }
  if (visitor.item) visitor.item(item);
}

void walk_node(ast::Definition& definition, const TreeVisitor& visitor) {
  for (ast::Item& item : definition.body.items) walk_node(item, visitor);
  for (ast::Test& test : definition.tests) {
    for (ast::Assertion& assertion : test.assertions) walk_node(assertion.condition, visitor);
    if (!test.setup) continue;
    for (ast::Item& item : test.setup->items) walk_node(item, visitor);
  }
}

void walk_node(checked::Expression& expression, const CheckedVisitor& visitor) {
  for (checked::Expression& operand : expression.operands) walk_node(operand, visitor);
  if (visitor.expression) visitor.expression(expression);
}

void walk_node(checked::Statement& statement, const CheckedVisitor& visitor) {
  auto* action = &statement.action;
  if (auto* block = std::get_if<checked::Block>(action)) walk(*block, visitor);
  if (auto* evaluate = std::get_if<checked::Evaluate>(action)) walk_node(evaluate->value, visitor);
  if (auto* declare = std::get_if<checked::Declare>(action)) walk_node(declare->value, visitor);
  if (auto* leave = std::get_if<checked::Return>(action)) walk_node(leave->value, visitor);
  if (auto* assertion = std::get_if<checked::Assert>(action)) walk_node(assertion->condition, visitor);
  if (auto* choice = std::get_if<checked::If>(action)) {
    for (checked::Branch& branch : choice->branches) {
      walk_node(branch.condition, visitor);
      walk(branch.body, visitor);
    }
    walk(choice->otherwise, visitor);
  }
  if (auto* loop = std::get_if<checked::Loop>(action)) {
    walk_node(loop->condition, visitor);
    walk(loop->body, visitor);
    walk(loop->step, visitor);
  }
  if (visitor.statement) visitor.statement(statement);
}

}  // namespace

void walk(ast::Program& program, const TreeVisitor& visitor) {
  for (ast::Part& part : program) {
    if (auto* item = std::get_if<ast::Item>(&part)) walk_node(*item, visitor);
    auto* function = std::get_if<ast::Function>(&part);
    if (function != nullptr && function->definition) walk_node(*function->definition, visitor);
  }
}

void walk(checked::Block& block, const CheckedVisitor& visitor) {
  for (checked::Statement& statement : block) walk_node(statement, visitor);
  if (visitor.block) visitor.block(block);
}

void walk(checked::Program& program, const CheckedVisitor& visitor) {
  walk(program.run, visitor);
  walk(program.tests, visitor);
  for (checked::Function& function : program.functions) walk(function.body, visitor);
}

}  // namespace assay::reference::jateste
