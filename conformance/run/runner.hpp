#pragma once

#include <cstddef>
#include <functional>

#include "conformance/common/stopwatch.hpp"
#include "conformance/run/plan.hpp"
#include "conformance/subject/calibration.hpp"

namespace assay {

/// Under the ten minutes that Gradescope allows by default.
constexpr double default_budget_seconds = 480;

struct RunOptions {
  std::size_t jobs = 1;
  double budget_seconds = default_budget_seconds;
  Stopwatch clock;                                                     ///< The budget counts from its start.
  std::function<void(std::size_t done, std::size_t failed)> progress;  ///< Any thread may call it.
};

/// Runs and judges each case. After an interrupt or at the end of the budget, the rest count as not run.
/// The result has no name or blame yet.
Implementation run_plan(const Plan& plan, const Subject& subject, const Calibration& calibration,
                        const RunOptions& options);

/// An implementation none of whose cases could be run, for `problem`.
Implementation untested(const Plan& plan, const std::string& problem);

}  // namespace assay
