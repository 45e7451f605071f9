#pragma once

#include "reference/jateste/checked.hpp"
#include "reference/jateste/code.hpp"

namespace assay::reference::jateste {

/// Code that runs `entry`, which is the program's `run` or its `tests`.
code::Program compile(const checked::Program& program, const checked::Block& entry, bool tracing);

}  // namespace assay::reference::jateste
