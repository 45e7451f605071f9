#pragma once

#include "conformance/cause/weights.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// The fewest things to fix that explain an implementation's counted failures, in the order to fix them.
/// docs/causes.md describes the method. A case with no rule, as a fuzzer makes, is put down to what it reaches.
std::vector<Cause> find_causes(const Results& results, const Implementation& implementation,
                               const cause::GroupingWeights& weights = {});

/// Sets the causes of every implementation.
void assign_causes(Results& results);

}  // namespace assay
