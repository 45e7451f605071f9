#pragma once

#include "conformance/cause/table.hpp"

namespace assay::cause {

/// Gives every failure that is still open to a wrong obligation.
std::vector<Cause> take_wrong_obligations(EvidenceTable& table);

}  // namespace assay::cause
