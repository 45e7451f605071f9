#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::quby {

Mutants mutants();

}  // namespace assay::reference::quby
