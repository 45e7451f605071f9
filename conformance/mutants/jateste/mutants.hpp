#pragma once

#include "conformance/mutants/core/mutant.hpp"

namespace assay::reference::jateste {

Mutants mutants();

}  // namespace assay::reference::jateste
