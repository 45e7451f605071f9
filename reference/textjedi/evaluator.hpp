#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/textjedi/checked.hpp"

namespace assay::reference::textjedi {

/// Runs the program. Throws a Rejection at the first dynamic error.
void evaluate(const checked::Program& program, Session& session);

}  // namespace assay::reference::textjedi
