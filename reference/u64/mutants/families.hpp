#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::u64 {

/// Mistakes in reading a program.
Mutants syntax_mutants();

/// Mistakes in running one.
Mutants run_mutants();

}  // namespace assay::reference::u64
