#pragma once

#include <cstddef>
#include <vector>

#include "conformance/judge/judge.hpp"
#include "conformance/run/plan.hpp"

namespace assay {

/// The cases of one stage and dialect, each with the reference's run of it, less its output.
struct TracedPlan {
  Plan plan;
  std::vector<TracedRun> runs;
  std::vector<Judgement> judgements;  ///< Of those runs, strictly. A case that the reference fails proves nothing.
  Profile profile;                    ///< The reference's.
  bool has_traces = false;
  std::vector<Words> uses;    ///< The features of each case.
  std::vector<Words> traits;  ///< Of its constants.
};

using TracedSuite = std::vector<TracedPlan>;

/// Leaves out a setting that has no case, or that the reference does not cover.
TracedSuite trace_suite(const Suite& suite, const std::vector<Setting>& settings, const Reference& reference,
                        std::size_t jobs);

}  // namespace assay
