#pragma once

#include "reference/u64/ast.hpp"
#include "reference/u64/lexer.hpp"

namespace assay::reference::u64 {

/// Throws a Rejection with the earliest lexical or syntax error.
ast::Program parse(const Tokens& input, Trace trace = {});

}  // namespace assay::reference::u64
