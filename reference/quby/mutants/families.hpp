#pragma once

#include "reference/core/mutants/mutant.hpp"

// The mutants, by the part of the specification that they break. Each has a file of its name.
namespace assay::reference::quby::mutation {

Mutants token_mutants();
Mutants grammar_mutants();
Mutants stream_mutants();
Mutants missed_check_mutants();
Mutants declaration_mutants();
Mutants expression_mutants();
Mutants statement_mutants();
Mutants input_output_mutants();

}  // namespace assay::reference::quby::mutation
