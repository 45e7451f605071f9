#pragma once

#include "reference/textjedi/ast.hpp"
#include "reference/textjedi/lexer.hpp"

namespace assay::reference::textjedi {

/// Throws a Rejection with the earliest lexical or syntax error.
ast::Program parse(const Tokens& input, Trace trace = {});

}  // namespace assay::reference::textjedi
