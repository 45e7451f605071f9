#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/interpreter.hpp"

namespace assay::reference {

using Variant = std::shared_ptr<const Interpreter>;

/// A deliberately wrong implementation, which breaks one obligation in a way that a person might.
/// Like a reference it never crashes, and spends its session's budget.
struct Mutant {
  Obligation obligation;
  std::string name;  ///< The mistake, as in "clamped-to-zero". Unique within the obligation.
  Variant interpreter;

  std::string id() const { return std::string(obligation) + '/' + name; }
};

using Mutants = std::vector<Mutant>;

// Each of these gives `base` with one of its steps replaced or wrapped.

Variant with_execution(const Interpreter& base, std::function<void(const Source&, Session&)> execute);
Variant with_loading(const Interpreter& base, std::function<Source(Session&)> load);

/// Edits the program's text before `base` sees it.
Variant with_source(const Interpreter& base, std::function<std::string(std::string_view)> edit);

/// Stops quietly, as if all were well, where `base` reports that `obligation` is broken.
Variant with_error_swallowed(const Interpreter& base, Obligation obligation);

/// One mutant for each obligation of a command line.
Mutants command_line_mutants(const Interpreter& base, const CommandLineObligations& obligations = {});

/// One mutant for each obligation of rule T4.
Mutants saved_file_mutants(const Interpreter& base);

void append(Mutants& all, Mutants more);

}  // namespace assay::reference
