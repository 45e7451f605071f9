#pragma once

#include <vector>

#include "conformance/results/results.hpp"

namespace assay {

/// The fewest rules that explain an implementation's counted failures, likeliest first; each failure falls under one.
/// With no traces, each falls under its own rule. docs/coverage.md describes the method.
std::vector<Cause> find_causes(const Results& results, const Implementation& implementation);

/// Sets the causes of every implementation.
void assign_blame(Results& results);

}  // namespace assay
