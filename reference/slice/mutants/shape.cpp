#include "reference/slice/mutants/shape.hpp"

namespace assay::reference::slice::faulty {
namespace {

void reshape(Shape shape, const Mistakes& mistakes) {
  if (shape.depth > max_nesting) return;  // Regrouping deepens the tree, and the stack is not endless.
  mistakes.tamper_with(shape);
  const auto descend = [&](ast::Expression& inner) { reshape({inner, shape.depth + 1, shape.will_run}, mistakes); };
  for (ast::Factor* factor : shape.factors()) {
    if (auto* group = std::get_if<Box<ast::Expression>>(&factor->primary)) descend(**group);
    for (ast::Slice& slice : factor->slices) {
      descend(slice.first);
      descend(slice.second);
    }
  }
}

}  // namespace

std::vector<ast::Term*> Shape::terms() const {
  std::vector<ast::Term*> all{&expression.first};
  for (auto& operation : expression.rest) all.push_back(&operation.operand);
  return all;
}

std::vector<ast::Factor*> Shape::factors() const {
  std::vector<ast::Factor*> all;
  for (ast::Term* term : terms()) {
    all.push_back(&term->first);
    for (auto& operation : term->rest) all.push_back(&operation.operand);
  }
  return all;
}

void reshape(ast::Program& program, const Session& session, const Mistakes& mistakes) {
  ast::for_each_statement(program, [&](const ast::Statement& statement) {
    // The reference never edits a tree, so its walks give only constant views of this one.
    auto& expression = const_cast<ast::Expression&>(ast::expression_of(statement));
    reshape({expression, 0, session.stage == "run"}, mistakes);
  });
}

}  // namespace assay::reference::slice::faulty
