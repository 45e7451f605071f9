#pragma once

#include "reference/core/interpreter.hpp"

namespace assay::reference::jateste {

const Interpreter& interpreter();

}  // namespace assay::reference::jateste
