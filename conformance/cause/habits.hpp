#pragma once

#include "conformance/cause/table.hpp"

namespace assay::cause {

/// Takes out the failures that did not repeat.
std::vector<Cause> take_unsteady(EvidenceTable& table);

/// Takes out each symptom that shows in much of where it can, whatever the rule. The first does so for those that
/// would make a feature seem missing, and the second for those that a missing feature would cause.
std::vector<Cause> take_telling_habits(EvidenceTable& table);
std::vector<Cause> take_sweeping_habits(EvidenceTable& table);

}  // namespace assay::cause
