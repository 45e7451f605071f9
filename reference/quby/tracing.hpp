#pragma once

#include <string_view>

#include "reference/quby/ast.hpp"
#include "reference/quby/lexer.hpp"

// Obligations that a program exercises by how it is written. Nothing here runs unless a trace is being recorded.
namespace assay::reference::quby {

void trace_tokens(std::string_view text, const Tokens& input, Trace trace);

/// What shows only once the program is parsed.
void trace_items(std::string_view text, const Tokens& input, const ast::Program& program, Trace trace);

/// Rule G1, leaving out what stands inside parentheses and brackets.
void trace_precedence(const ast::Expression& expression, Trace trace);

}  // namespace assay::reference::quby
