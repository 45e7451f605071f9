#pragma once

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// Puts each failure that is still open down to a wrong obligation: one cause for each suspect.
std::vector<Cause> take_wrong_obligations(Casebook& book);

}  // namespace assay::cause
