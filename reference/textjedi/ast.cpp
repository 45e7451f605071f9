#include "reference/textjedi/ast.hpp"

#include "reference/core/text.hpp"

namespace assay::reference::textjedi::ast {
namespace {

void walk(const Argument& argument, const std::function<void(const Argument&)>& visit) {
  visit(argument);
  if (const auto* call = std::get_if<Box<Call>>(&argument)) {
    for (const Argument& inner : (*call)->arguments) walk(inner, visit);
  }
}

}  // namespace

const Lexeme& lexeme_of(const Argument& argument) {
  return *std::visit(
      Overloaded{[](const Box<Call>& call) { return &call->function; }, [](const Lexeme& leaf) { return &leaf; }},
      argument);
}

const Argument* argument_of(const Statement& statement) {
  if (const auto* write = std::get_if<Write>(&statement)) return &write->text;
  if (const auto* input = std::get_if<Input>(&statement)) return &input->prompt;
  if (const auto* output = std::get_if<Output>(&statement)) return &output->value;
  return nullptr;
}

const Name* target_of(const Statement& statement) {
  if (const auto* declaration = std::get_if<Declaration>(&statement)) return &declaration->name;
  if (const auto* assignment = std::get_if<Assignment>(&statement)) return &assignment->target;
  if (const auto* read = std::get_if<Read>(&statement)) return &read->target;
  if (const auto* input = std::get_if<Input>(&statement)) return &input->target;
  return nullptr;
}

void for_each_argument(const Statement& statement, const std::function<void(const Argument&)>& visit) {
  if (const Argument* argument = argument_of(statement)) walk(*argument, visit);
  if (const auto* assignment = std::get_if<Assignment>(&statement)) {
    walk(assignment->right.first, visit);
    if (assignment->right.operation) walk(assignment->right.operation->operand, visit);
  }
}

}  // namespace assay::reference::textjedi::ast
