#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::jateste {

Mutants mutants();

}  // namespace assay::reference::jateste
