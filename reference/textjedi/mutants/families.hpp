#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::textjedi {

Mutants syntax_mutants();     ///< Tokens and grammar.
Mutants static_mutants();     ///< Names and types.
Mutants operation_mutants();  ///< Operators and functions.
Mutants command_mutants();    ///< Assignments, commands, and what follows an error.

}  // namespace assay::reference::textjedi
