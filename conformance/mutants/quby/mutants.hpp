#pragma once

#include "conformance/mutants/core/mutant.hpp"

namespace assay::reference::quby {

Mutants mutants();

}  // namespace assay::reference::quby
