#pragma once

#include "conformance/run/attempts.hpp"

namespace assay {

/// Fails each pass that an implementation could have had without reading its program, unless something shows that the
/// command does read it when it is called in that way: another case's result, or a ruined program's.
void mark_unproven(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts);

}  // namespace assay
