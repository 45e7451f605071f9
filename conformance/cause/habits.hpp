#pragma once

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// Takes out the failures that did not repeat.
std::vector<Cause> take_unsteady(Casebook& book);

/// Takes out each symptom that shows in much of where it can, whatever the rule. The first does so for those that
/// would make a feature seem missing, and the second for those that a missing feature would cause.
std::vector<Cause> take_telling_habits(Casebook& book);
std::vector<Cause> take_sweeping_habits(Casebook& book);

}  // namespace assay::cause
