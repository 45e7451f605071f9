#pragma once

#include <string>

#include "reference/core/interpreter.hpp"
#include "reference/slice/ast.hpp"

namespace assay::reference::slice {

/// The line that `parse -t` adds, without its newline (rule O4).
std::string walk(const ast::Program& program);

/// Prints the counts of rule P2, and the walk if `-t` asks for it.
void print_parse_output(const ast::Program& program, Session& session);

}  // namespace assay::reference::slice
