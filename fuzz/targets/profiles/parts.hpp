#pragma once

#include <string>

#include "conformance/judge/judge.hpp"
#include "conformance/results/results.hpp"
#include "fuzz/targets/support/pieces.hpp"

namespace assay::fuzz {

/// Takes a case and an observation from `pieces`, and judges the one by the other.
void check_judge(Pieces& pieces, const Profile& profile);

/// Pieces for check_judge, in which the case of a language's suite ends as it should.
std::string pieces_to_judge(std::size_t language_index, const Case& given);

void check_saved_results(const std::string& file);
void check_baseline(const std::string& file);

/// The results of a run of one case.
Results results_of(const Case& given, const Judgement& judgement, const Observation& seen);

}  // namespace assay::fuzz
