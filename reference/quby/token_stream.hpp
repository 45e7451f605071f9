#pragma once

#include <string>

#include "reference/core/trace.hpp"
#include "reference/quby/ast.hpp"

namespace assay::reference::quby {

/// What the `parse` stage prints: one `.sName` a line (rules P1 to P3).
std::string token_stream(const ast::Program& program, Trace trace = {});

}  // namespace assay::reference::quby
