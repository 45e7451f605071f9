#pragma once

#include "conformance/run/attempts.hpp"

namespace assay {

/// Runs counted failures of each sort again, so that no accident is taken for a broken rule. A time-out that does not
/// repeat gives way to the later result. Any other failure that does not repeat stays one, with a symptom that says so.
void confirm_failures(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts, std::size_t jobs);

}  // namespace assay
