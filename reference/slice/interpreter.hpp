#pragma once

#include "reference/core/interpreter.hpp"

namespace assay::reference::slice {

const Interpreter& interpreter();

}  // namespace assay::reference::slice
