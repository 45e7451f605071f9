#pragma once

#include "reference/core/interpreter.hpp"

namespace assay::reference::u64 {

const Interpreter& interpreter();

}  // namespace assay::reference::u64
