#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::jateste {

Mutants token_mutants();
Mutants grammar_mutants();
Mutants static_mutants();
Mutants operation_mutants();
Mutants expression_mutants();
Mutants statement_mutants();
Mutants stage_mutants();

}  // namespace assay::reference::jateste
