#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::textjedi {

Mutants mutants();

}  // namespace assay::reference::textjedi
