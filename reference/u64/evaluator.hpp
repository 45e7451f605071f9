#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/u64/resolved.hpp"

namespace assay::reference::u64 {

/// Runs the program, which may never end unless the session has a budget.
void evaluate(const resolved::Program& program, Session& session);

}  // namespace assay::reference::u64
