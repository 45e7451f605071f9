#include "reference/slice/ast.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::slice::ast {

Integer::Integer(Lexeme numeral) : Lexeme(numeral) {
  const std::optional<std::int32_t> parsed = parse_decimal<std::int32_t>(text);
  if (!parsed) {
    reject(Phase::Syntax, "D3.constant-out-of-range", offset,
           concat("constant ", quote(text), " is outside the range -2147483648 to 2147483647"));
  }
  value = *parsed;
}

std::size_t offset_of(const Expression& expression) {
  return std::visit(Overloaded{[](const Box<Expression>& inner) { return offset_of(*inner); },
                               [](const Lexeme& leaf) { return leaf.offset; }},
                    expression.first.first.primary);
}

const Integer* as_constant(const Expression& expression) {
  const Factor& factor = expression.first.first;
  if (!expression.rest.empty() || !expression.first.rest.empty() || !factor.slices.empty()) return nullptr;
  const auto* inner = std::get_if<Box<Expression>>(&factor.primary);
  return inner != nullptr ? as_constant(**inner) : std::get_if<Integer>(&factor.primary);
}

void for_each_term(const Expression& expression, const std::function<void(const Term&)>& visit) {
  visit(expression.first);
  for (const auto& operation : expression.rest) visit(operation.operand);
}

void for_each_factor(const Expression& expression, const std::function<void(const Factor&)>& visit) {
  for_each_term(expression, [&](const Term& term) {
    visit(term.first);
    for (const auto& operation : term.rest) visit(operation.operand);
  });
}

void for_each_expression(const Expression& expression, const std::function<void(const Expression&)>& visit) {
  visit(expression);
  for_each_factor(expression, [&](const Factor& factor) {
    if (const auto* inner = std::get_if<Box<Expression>>(&factor.primary)) for_each_expression(**inner, visit);
    for (const Slice& slice : factor.slices) {
      for_each_expression(slice.first, visit);
      for_each_expression(slice.second, visit);
    }
  });
}

void for_each_leaf(const Expression& expression, const std::function<void(const Primary&)>& visit) {
  for_each_expression(expression, [&](const Expression& part) {
    for_each_factor(part, [&](const Factor& factor) {
      if (!std::holds_alternative<Box<Expression>>(factor.primary)) visit(factor.primary);
    });
  });
}

const Expression& expression_of(const Statement& statement) {
  return *std::visit(Overloaded{[](const Box<Repeat>& repeat) { return &repeat->count; },
                                [](const auto& simple) { return &simple.value; }},
                     statement);
}

const Statement* body_of(const Statement& statement) {
  const auto* repeat = std::get_if<Box<Repeat>>(&statement);
  return repeat != nullptr ? &(*repeat)->body : nullptr;
}

const Name* target_of(const Statement& statement) {
  if (const auto* var = std::get_if<Var>(&statement)) return &var->name;
  if (const auto* set = std::get_if<Set>(&statement)) return &set->name;
  return nullptr;
}

void for_each_statement(const Program& program, const std::function<void(const Statement&)>& visit) {
  for (const Statement& outermost : program) {
    for (const Statement* nested = &outermost; nested != nullptr; nested = body_of(*nested)) visit(*nested);
  }
}

std::unordered_set<std::string_view> declared_names(const Program& program) {
  std::unordered_set<std::string_view> names;
  for_each_statement(program, [&](const Statement& statement) {
    if (const auto* var = std::get_if<Var>(&statement)) names.insert(var->name.text);
  });
  return names;
}

}  // namespace assay::reference::slice::ast
