#pragma once

#include <vector>

#include "reference/core/interpreter.hpp"

namespace assay::reference {

std::vector<const Interpreter*> all_interpreters();

}  // namespace assay::reference
