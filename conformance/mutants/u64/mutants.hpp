#pragma once

#include "conformance/mutants/core/mutant.hpp"

namespace assay::reference::u64 {

Mutants mutants();

}  // namespace assay::reference::u64
