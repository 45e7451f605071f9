#pragma once

#include "reference/quby/ast.hpp"
#include "reference/quby/lexer.hpp"

namespace assay::reference::quby {

/// Throws a Rejection with the earliest lexical or syntax error. A fault at the end of the file is at `text_size`.
ast::Program parse(const Tokens& input, std::size_t text_size);

}  // namespace assay::reference::quby
