#pragma once

#include "reference/slice/ast.hpp"
#include "reference/slice/dialect.hpp"
#include "reference/slice/lexer.hpp"

namespace assay::reference::slice {

/// Throws a Rejection with the earliest lexical or syntax error.
ast::Program parse(Tokens input, Dialect dialect = Dialect::Default, Trace trace = {});

}  // namespace assay::reference::slice
