#pragma once

#include <cstddef>
#include <functional>

#include "conformance/common/stopwatch.hpp"
#include "conformance/run/plan.hpp"
#include "conformance/subject/calibration.hpp"

namespace assay {

struct RunOptions {
  std::size_t jobs = 1;
  double budget_seconds = std::numeric_limits<double>::infinity();
  Stopwatch clock;                          ///< The budget counts from its start.
  Words first;                              ///< The ids of cases to run before the others, in this order.
  bool fails_what_cannot_be_given = false;  ///< In place of skipping it.

  // Any thread may call these.
  std::function<void(const Case&, const CaseResult&, std::size_t done, std::size_t failed)> on_result;
  std::function<std::string()> reason_to_stop;  ///< Once it gives one, no further case starts.
};

/// Runs and judges each case. After an interrupt or at the end of the budget, the rest count as not run.
/// The result has no name or blame yet.
Implementation run_plan(const Plan& plan, const Subject& subject, const Calibration& calibration,
                        const RunOptions& options);

/// One that the run ended before it came to.
Implementation unfinished(const Plan& plan, const std::string& reason);

/// An implementation none of whose cases could be run, for `problem`.
Implementation untested(const Plan& plan, const std::string& problem);

}  // namespace assay
