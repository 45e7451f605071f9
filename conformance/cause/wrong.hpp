#pragma once

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// Gives every failure that is still open to a wrong obligation.
std::vector<Cause> take_wrong_obligations(Casebook& book);

}  // namespace assay::cause
