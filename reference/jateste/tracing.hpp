#pragma once

#include <string_view>
#include <vector>

#include "reference/jateste/ast.hpp"
#include "reference/jateste/checked.hpp"

// Obligations that a program exercises by how it is written. Nothing here runs unless a trace is being recorded.
namespace assay::reference::jateste {

void trace_tokens(std::string_view text, const Tokens& input, Trace trace);

/// Grouping and precedence at the top of the expression.
std::vector<Obligation> forms_in(const ast::Expression& expression);

/// Whether a body of the `if` ends in an `else` that could have been its own.
bool has_dangling_else(const ast::If& chain);

/// Whether it could show that the expression is skipped (rule 4.6).
bool shows_if_skipped(const checked::Expression& expression);

}  // namespace assay::reference::jateste
