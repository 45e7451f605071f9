#pragma once

#include "conformance/mutants/core/mutant.hpp"

namespace assay::reference::textjedi {

Mutants mutants();

}  // namespace assay::reference::textjedi
