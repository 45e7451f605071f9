#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reference/slice/ast.hpp"
#include "reference/slice/lexer.hpp"

// Obligations that a program exercises by how it is written. Nothing here runs unless a trace is being recorded.
namespace assay::reference::slice {

/// For a command line that was accepted, in which only a flag can stand twice.
void trace_flags(std::vector<std::string> arguments, Trace trace);

void trace_tokens(std::string_view text, const Tokens& input, Trace trace);

/// Precedence and association in the expression.
void trace_grouping(const ast::Expression& whole, Trace trace);

/// What evaluating the expression exercises: its grouping and its constants.
std::vector<Obligation> forms_in(const ast::Expression& expression);

/// What running the statement exercises, its body aside.
std::vector<Obligation> forms_in(const ast::Statement& statement, bool assigns_string);

}  // namespace assay::reference::slice
