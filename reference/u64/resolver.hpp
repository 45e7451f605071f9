#pragma once

#include "reference/u64/ast.hpp"
#include "reference/u64/resolved.hpp"

namespace assay::reference::u64 {

/// Gives each name its slot and each constant its value. The language has no static rule, so this cannot fail.
resolved::Program resolve(const ast::Program& program, Trace trace = {});

}  // namespace assay::reference::u64
