#pragma once

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// Takes out the failures of each feature at which nearly every valid program is refused or stops, and every unearned
/// rejection.
std::vector<Cause> take_missing_features(Casebook& book);

}  // namespace assay::cause
