#pragma once

#include "reference/core/trace.hpp"
#include "reference/quby/ast.hpp"
#include "reference/quby/checked.hpp"

namespace assay::reference::quby {

/// Throws a Rejection with every static error, in the order of the text. The result views the program's text.
checked::Program check(const ast::Program& program, Trace trace = {});

}  // namespace assay::reference::quby
