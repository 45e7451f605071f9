#pragma once

#include <string_view>

#include "reference/textjedi/ast.hpp"
#include "reference/textjedi/lexer.hpp"

// Obligations that a program exercises by how it is written. Nothing here runs unless a trace is being recorded.
namespace assay::reference::textjedi {

void trace_tokens(std::string_view text, const Tokens& input, Dialect dialect, Trace trace);
void trace_grammar(const ast::Program& program, Trace trace);

}  // namespace assay::reference::textjedi
