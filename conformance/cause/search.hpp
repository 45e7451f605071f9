#pragma once

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// The likeliest wrong obligations that between them explain every failure that is open.
std::vector<Cause> search_for_causes(Casebook& book);

}  // namespace assay::cause
