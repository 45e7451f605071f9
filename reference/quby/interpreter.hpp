#pragma once

#include "reference/core/interpreter.hpp"

namespace assay::reference::quby {

const Interpreter& interpreter();

}  // namespace assay::reference::quby
