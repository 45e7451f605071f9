#pragma once

#include "conformance/run/attempts.hpp"

namespace assay {

/// Fails each right-looking rejection of a program with a feature that the implementation refuses in every valid case,
/// and in the same words; and each rejection by one that refuses nearly all valid cases. It runs such valid cases as
/// the plan lacks, so that any part of a run agrees with the whole.
void mark_unearned(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts);

}  // namespace assay
