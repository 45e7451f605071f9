#pragma once

#include "conformance/cause/table.hpp"

namespace assay::cause {

/// The likeliest wrong obligations that between them explain every failure that is open.
std::vector<Cause> search_for_causes(EvidenceTable& table);

}  // namespace assay::cause
