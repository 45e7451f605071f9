#pragma once

#include <string>

#include "reference/quby/ast.hpp"

namespace assay::test {

/// Source text for a tree, with no parentheses but the tree's own, and one space after each token.
std::string text_of(const reference::quby::ast::Program& program);

}  // namespace assay::test
