#pragma once

#include <cstddef>
#include <vector>

#include "conformance/judge/judge.hpp"
#include "conformance/run/plan.hpp"
#include "conformance/subject/in_process.hpp"

namespace assay {

/// The cases of one stage and dialect, each with the reference's run of it, less its output.
struct TracedPlan {
  Plan plan;
  std::vector<TracedRun> runs;
  std::vector<Judgement> judgements;  ///< Of those runs, strictly. A case that the reference fails proves nothing.
  Profile profile;                    ///< The reference's.
};

using TracedSuite = std::vector<TracedPlan>;

/// Leaves out a setting that has no case.
TracedSuite trace_suite(const Suite& suite, const std::vector<Setting>& settings,
                        const reference::Interpreter& interpreter, std::size_t jobs);

}  // namespace assay
