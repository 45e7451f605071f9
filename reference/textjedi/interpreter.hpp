#pragma once

#include "reference/core/interpreter.hpp"

namespace assay::reference::textjedi {

const Interpreter& interpreter();

}  // namespace assay::reference::textjedi
