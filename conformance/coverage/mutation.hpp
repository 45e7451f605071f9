#pragma once

#include <vector>

#include "conformance/coverage/measure.hpp"
#include "reference/core/mutants/mutant.hpp"

namespace assay {

/// The results that `assay run` would give for a wrong implementation, with the blame. Cases that do not count are left
/// out, and by default so are the few very large ones, which would take most of the time.
Results try_variant(const reference::Interpreter& variant, const TracedPlan& part, bool strict,
                    bool with_large_cases = false);

/// Whether blaming `blamed` is right for a fault in `broken`: it is that rule, or one that it refines.
bool is_fair_blame(const Rule& blamed, std::string_view broken);

/// Runs the suite on each mutant. One that breaks a required obligation must be killed by a required case.
std::vector<MutantOutcome> try_mutants(const reference::Mutants& mutants, const TracedSuite& traced, std::size_t jobs);

/// Which mutants these programs would kill, with the reference's results as their expectations.
std::vector<MutantOutcome> try_mutants(const reference::Mutants& mutants, const std::vector<TestProgram>& programs,
                                       const TracedPlan& yardstick, std::size_t jobs);

}  // namespace assay
