#pragma once

#include <string_view>
#include <vector>

#include "reference/jateste/ast.hpp"
#include "reference/jateste/checked.hpp"

namespace assay::reference::jateste {

constexpr std::string_view tests_required = "tests-required";  ///< The one dialect.

struct CheckResult {
  checked::Program program;
  std::vector<Diagnostic> faults;  ///< Every static error, in the order of the text.
};

/// `text` is the program's own, from which the tests take their labels.
CheckResult check(const ast::Program& program, std::string_view text, std::string_view dialect = {}, Trace trace = {});

}  // namespace assay::reference::jateste
