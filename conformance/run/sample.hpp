#pragma once

#include "conformance/run/plan.hpp"

namespace assay {

/// At most a third of a plan's cases, in its order, that between them put as much to the test as so few can.
/// It goes by the reference's traces if there are any, by what the programs hold, and by which of `mutants` they catch.
std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference,
                                                 const reference::Mutants& mutants, std::size_t jobs);

/// With all the reference's mutants.
std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs);

}  // namespace assay
