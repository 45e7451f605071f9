#pragma once

#include <functional>

#include "reference/quby/mutants/pipeline.hpp"

// Implementations that miss a syntax or static error: they do what stands ahead of it, and end as if all were well.
namespace assay::reference::quby::mutation {

using FaultTest = std::function<bool(const Diagnostic&, std::string_view text)>;

Mutant overlooking(Obligation obligation, std::string name, FaultTest is_missed);

/// Misses the faults that have `words` in their message, which say where the check is left out.
Mutant overlooking(Obligation obligation, std::string name, std::string_view words = {});

/// Does the stage's work on the items of the program's block that end ahead of a static error at `offset`.
void execute_up_to(std::size_t offset, const Source& source, Session& session);

}  // namespace assay::reference::quby::mutation
