#pragma once

#include "conformance/cause/attributes.hpp"
#include "conformance/cause/weights.hpp"

namespace assay::cause {

/// Failures that look like one bug's, as indexes of Observations::failures.
using Group = std::vector<std::size_t>;

/// The groups that describe the failures most briefly. Each failure is in one.
std::vector<Group> group_failures(const Observations& all, const GroupingWeights& weights);

/// The triggers that all of a group have.
std::vector<std::size_t> common_triggers(const Observations& all, const Group& group);

/// How many cases of the group's sorts, valid or faulty, have an attribute and pass.
std::size_t passes_with(const Observations& all, const Group& group, std::size_t attribute);

}  // namespace assay::cause
