#pragma once

#include "reference/jateste/ast.hpp"
#include "reference/jateste/lexer.hpp"

namespace assay::reference::jateste {

/// Throws a Rejection with the earliest lexical or syntax error.
ast::Program parse(const Tokens& input);

}  // namespace assay::reference::jateste
