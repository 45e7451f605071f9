#pragma once

#include "conformance/run/plan.hpp"

namespace assay {

/// At most a third of a plan's cases, in its order, that between them exercise as much as so few can.
/// It goes by the reference's traces if there are any, and by what the programs use. docs/testing.md has the method.
std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs);

}  // namespace assay
