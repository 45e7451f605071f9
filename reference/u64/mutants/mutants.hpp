#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::u64 {

Mutants mutants();

}  // namespace assay::reference::u64
