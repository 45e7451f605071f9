#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/slice/ast.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

/// One expression of the tree. Those nested in it have their turn afterwards, even ones that a mistake has just made.
struct Shape {
  ast::Expression& expression;
  std::vector<ast::Term*> terms() const;
  std::vector<ast::Factor*> factors() const;

  int depth;  ///< How many parentheses and brackets are round it.
  bool will_run;
};

void reshape(ast::Program& program, const Session& session, const Mistakes& mistakes);

}  // namespace assay::reference::slice::faulty
