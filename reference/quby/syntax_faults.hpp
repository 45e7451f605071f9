#pragma once

#include <string_view>

#include "reference/core/diagnostic.hpp"
#include "reference/quby/lexer.hpp"

namespace assay::reference::quby {

/// What the grammar can need, apart from a keyword or a symbol.
namespace needs {
constexpr const char* a_name = "a name";
constexpr const char* an_operand = "an operand";
constexpr const char* a_constant = "a constant";
constexpr const char* a_type = "a type";
constexpr const char* the_end = "a declaration, a statement or the end of the file";
}  // namespace needs

/// The obligation of rule G2 that is broken where `needed`, one of the above or a spelling, is missing.
Obligation obligation_for(std::string_view needed);

/// Advice on a common slip, to end a message; or nothing. Either token is null at its end of the file.
std::string_view syntax_hint(std::string_view needed, const Token* previous, const Token* found);

}  // namespace assay::reference::quby
