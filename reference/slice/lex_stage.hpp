#pragma once

#include <string>

#include "reference/core/interpreter.hpp"
#include "reference/slice/lexer.hpp"

namespace assay::reference::slice {

/// A token as `lex -v` lists it: `IDENT(x)`, `PLUS`.
std::string list_entry(const Token& token);

/// Prints what the flags of `lex` ask for (rules O1 to O3), and throws a Rejection for a lexical error.
void print_lex_output(std::string_view text, const Tokens& input, Session& session);

}  // namespace assay::reference::slice
