#pragma once

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::slice {

Mutants mutants();

/// An interpreter that makes the mistakes of both mutants. Null if either is one of the few that wrap the reference
/// whole, as those that all languages share do.
Variant combined(const Mutant& first, const Mutant& second);

/// Runs every phase that mutants replace, but makes no mistake, so it must behave as the reference does.
Variant control();

}  // namespace assay::reference::slice
