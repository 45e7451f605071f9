#pragma once

#include "reference/textjedi/ast.hpp"
#include "reference/textjedi/checked.hpp"
#include "reference/textjedi/dialect.hpp"

namespace assay::reference::textjedi {

/// Applies the static rules. Throws a Rejection with every fault that does not merely follow from another.
checked::Program check(const ast::Program& program, Dialect dialect = Dialect::Default, Trace trace = {});

}  // namespace assay::reference::textjedi
