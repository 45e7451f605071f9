#pragma once

#include <string>

#include "reference/jateste/ast.hpp"

namespace assay::test {

/// The tree as a program, with a space after each token.
std::string tree_text(const reference::jateste::ast::Program& program);

/// The expression with each operator in parentheses of its own, and no others.
std::string bracketed(const reference::jateste::ast::Expression& expression);

}  // namespace assay::test
