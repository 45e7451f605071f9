#include "conformance/run/runner.hpp"

#include <atomic>

#include "conformance/common/parallel.hpp"
#include "conformance/run/repeats.hpp"
#include "conformance/run/unearned.hpp"

namespace assay {
namespace {

/// Whether any valid program ran, which the probes alone cannot rule out.
bool ran_a_program(const Plan& plan, const std::vector<Attempt>& outcomes) {
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    const Case& given = plan.cases[index].given;
    const bool is_telling = given.expectations.size() == 1 && given.kind == Kind::Behaviour &&
                            (!is_blank(given.expected().output) || given.expected().status);
    if (is_telling && outcomes[index].result.verdict == Verdict::Pass) return true;
  }
  return false;
}

}  // namespace

Implementation run_plan(const Plan& plan, const Subject& subject, const Calibration& calibration,
                        const RunOptions& options) {
  Implementation implementation{.command = calibration.command_line, .profile = describe(calibration.profile)};
  if (calibration.shows_origin) implementation.profile += "; needs to see the folder where it was started";
  std::vector<Attempt> outcomes(plan.cases.size());
  Attempts attempts(plan, subject, calibration, options);
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> failed = 0;
  parallel_for(plan.cases.size(), options.jobs, [&](std::size_t index) {
    const PlannedCase& planned = plan.cases[index];
    const CaseResult& result = (outcomes[index] = attempts.make(planned)).result;
    failed += is_failure(result.verdict) && (planned.given.required || plan.setting.strict) ? 1 : 0;
    if (options.progress) options.progress(++done, failed);
  });

  const bool runs_nothing = !calibration.failure.empty() && !ran_a_program(plan, outcomes);
  if (!runs_nothing) {
    confirm_failures(outcomes, plan, attempts, options.jobs);
    mark_unearned(outcomes, plan, attempts);
  }
  for (Attempt& outcome : outcomes) implementation.cases.push_back(std::move(outcome.result));
  if (runs_nothing) {
    implementation.problem = "It runs no valid program.\n" + calibration.failure;
    for (CaseResult& result : implementation.cases) {
      if (result.verdict == Verdict::Pass) result = unrun("it runs no valid program, so this proves nothing");
    }
  }
  return implementation;
}

Implementation untested(const Plan& plan, const std::string& problem) {
  Implementation implementation{.problem = printable_lines(problem)};
  for (const PlannedCase& planned : plan.cases) {
    const bool applies = applies_to(*planned.definition, plan.setting.dialect);
    implementation.cases.push_back(applies ? unrun("it could not be tested")
                                           : for_another_dialect(*planned.definition));
  }
  return implementation;
}

}  // namespace assay
