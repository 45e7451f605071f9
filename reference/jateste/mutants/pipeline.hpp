#pragma once

#include <functional>
#include <memory>

#include "reference/core/mutants/mutant.hpp"
#include "reference/jateste/ast.hpp"
#include "reference/jateste/checked.hpp"
#include "reference/jateste/operations.hpp"

namespace assay::reference::jateste {

/// What to do between the reference's phases. A member left empty changes nothing.
struct Detours {
  std::function<void(ast::Program&)> edit_tree;
  std::function<bool(const Diagnostic&)> overlooks;
  bool reports_after_running = false;
  std::function<void(checked::Program&)> edit_checked;
  std::function<std::unique_ptr<Operations>(Session&)> make_operations;
};

Variant with_detours(Detours detours);

/// Runs programs with a class derived from Operations.
template <class Wrong>
Variant operating_as() {
  return with_detours({.make_operations = [](Session& session) { return std::make_unique<Wrong>(session); }});
}

}  // namespace assay::reference::jateste
