#pragma once

#include "reference/slice/generator/draft.hpp"

namespace assay::generation::slice {

/// Adds about that many valid statements.
void add_statements(Draft& draft, std::size_t count);

/// Prints the variables, so that a wrong value in any of them shows.
void print_variables(Draft& draft);

}  // namespace assay::generation::slice
