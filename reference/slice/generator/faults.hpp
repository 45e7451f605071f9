#pragma once

#include "reference/slice/generator/draft.hpp"

// Each `add_` function adds exactly one fault, between a print of "before" and a print of "after".
namespace assay::generation::slice {

void add_lexical_fault(Draft& draft);
void add_syntax_fault(Draft& draft);
void add_static_fault(Draft& draft);
void add_dynamic_fault(Draft& draft);

/// For an empty draft. It prints nothing first, because rule D1 leaves open when the fault is found.
void add_redeclaration(Draft& draft);

/// A statement that passes the static rules, and fails if it runs. Declares the variables that it needs.
Statement failing_statement(Draft& draft);

}  // namespace assay::generation::slice
