#pragma once

#include "conformance/run/plan.hpp"

namespace assay {

/// At most a third of a plan's cases, in its order, that between them put as much to the test as so few can.
/// It goes by what the programs hold, and by the reference's traces and diagnoses if there are any.
std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs);

}  // namespace assay
