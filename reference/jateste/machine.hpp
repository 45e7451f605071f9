#pragma once

#include "reference/jateste/code.hpp"
#include "reference/jateste/operations.hpp"

namespace assay::reference::jateste {

/// Runs the code. Throws a Rejection for a dynamic error or, at the end, for the first test that failed.
/// Calls take no room on the C++ stack.
void run_code(const code::Program& program, Operations& operations);

}  // namespace assay::reference::jateste
