#pragma once

#include <functional>

#include "reference/jateste/ast.hpp"
#include "reference/jateste/checked.hpp"

// Each walk visits a node after its parts, so a visitor may replace or wrap it.
namespace assay::reference::jateste {

struct TreeVisitor {
  std::function<void(ast::Expression&)> expression;
  std::function<void(ast::Item&)> item;
};

void walk(ast::Program& program, const TreeVisitor& visitor);

struct CheckedVisitor {
  std::function<void(checked::Expression&)> expression;
  std::function<void(checked::Statement&)> statement;
  std::function<void(checked::Block&)> block;
};

void walk(checked::Block& block, const CheckedVisitor& visitor);
void walk(checked::Program& program, const CheckedVisitor& visitor);

}  // namespace assay::reference::jateste
