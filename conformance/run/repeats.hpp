#pragma once

#include "conformance/run/attempts.hpp"

namespace assay {

/// Runs counted failures of each sort again, so that no accident is taken for a broken rule. If a case times out while
/// it waits, and then does not, the later result counts. Any other failure that does not repeat stays one, with a
/// symptom that says so.
void confirm_failures(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts, std::size_t jobs);

}  // namespace assay
