#pragma once

#include "reference/slice/ast.hpp"
#include "reference/slice/checked.hpp"

namespace assay::reference::slice {

/// Applies the static rules. Throws a Rejection with every fault that does not merely follow from another.
checked::Program check(const ast::Program& program, Trace trace = {});

}  // namespace assay::reference::slice
