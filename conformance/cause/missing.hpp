#pragma once

#include "conformance/cause/table.hpp"

namespace assay::cause {

/// Takes out the failures of each feature at which nearly every valid program is refused or stops, and every unearned
/// rejection.
std::vector<Cause> take_missing_features(EvidenceTable& table);

}  // namespace assay::cause
