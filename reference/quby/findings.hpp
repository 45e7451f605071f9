#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "reference/core/diagnostic.hpp"

namespace assay::reference::quby {

/// What checking finds out: the static errors, and the obligations exercised.
struct Findings {
  Trace trace;
  std::vector<Diagnostic> faults;
  Obligations forms;  ///< Of the statement being checked. They join the trace only when it runs.
  std::unordered_set<std::string> causes;

  Trace form_trace() { return trace.enabled() ? Trace(forms) : Trace(); }

  void fault(Obligation obligation, std::size_t offset, std::string message) {
    faults.push_back({Phase::Static, obligation, offset, std::move(message)});
  }

  /// For a mistake that shows at each use, such as a missing declaration.
  void fault_once(const std::string& cause, Obligation obligation, std::size_t offset, std::string message) {
    if (causes.insert(std::string(obligation) + cause).second) fault(obligation, offset, std::move(message));
  }
};

}  // namespace assay::reference::quby
