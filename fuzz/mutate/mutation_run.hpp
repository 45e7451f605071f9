#pragma once

#include "conformance/results/mutation_results.hpp"
#include "fuzz/mutate/workspace.hpp"

namespace assay::fuzz {

struct MutationOptions {
  std::uint64_t seed = 0;
  double seconds = 0;
  std::size_t jobs = 1;
  Path out;                                             ///< Where each new test is saved, as soon as it is found.
  std::function<void(const std::string&)> on_progress;  ///< Any thread may call it.
};

/// Measures `cases` against a random sample of the mutants, and then writes tests for the survivors. When the user
/// interrupts, it returns what it has.
MutationResults run_mutation(const Workspace& workspace, Cases cases, const Suite& suite, const Setting& setting,
                             const MutationOptions& options);

}  // namespace assay::fuzz
