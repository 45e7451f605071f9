#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/slice/checked.hpp"

namespace assay::reference::slice {

/// Runs the program. Throws a Rejection at the first dynamic error.
void evaluate(const checked::Program& program, Session& session);

}  // namespace assay::reference::slice
