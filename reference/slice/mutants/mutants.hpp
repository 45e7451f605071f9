#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::slice {

Mutants mutants();

/// Runs every phase that mutants replace, but makes no mistake, so it must behave as the reference does.
Variant control();

}  // namespace assay::reference::slice
