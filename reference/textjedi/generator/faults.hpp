#pragma once

#include "reference/textjedi/generator/script.hpp"

namespace assay::generation::textjedi {

// Each of these adds a statement with one fault.
void add_syntax_fault(Script& script);
void add_static_fault(Script& script);
void add_dynamic_fault(Script& script);

/// The text of a string, a comment or a statement that the end of the file cuts off.
std::string cut_off_ending(Script& script);

}  // namespace assay::generation::textjedi
