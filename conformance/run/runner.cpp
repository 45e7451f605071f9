#include "conformance/run/runner.hpp"

#include <atomic>

#include <fmt/core.h>

#include "conformance/common/parallel.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/records.hpp"

namespace assay {
namespace {

/// An implementation that failed its probes may waste this long on cases that end at a limit.
constexpr double hopeless_seconds = 10;

CaseResult unrun(std::string reason) { return {.detail = std::move(reason), .unrun = true}; }

CaseResult for_another_dialect(const CaseDefinition& definition) {
  return {.detail = "only for dialect " + join(definition.dialects, " or ")};
}

/// The same run is judged again as each other dialect would have it, so the hint costs no process.
Words dialects_that_differ(const PlannedCase& planned, const Observation& seen, Verdict verdict, const Plan& plan,
                           const Profile& profile) {
  const Setting& setting = plan.setting;
  const CaseDefinition& definition = *planned.definition;
  Words differing;
  for (const Dialect& dialect : setting.language.dialects) {
    if (!plan.dialects_named.contains(dialect.name)) continue;
    const bool is_special =
        definition.claim_in_dialect.contains(dialect.name) || definition.claim_in_dialect.contains(setting.dialect);
    if (dialect.name == setting.dialect || (!is_special && applies_to(definition, dialect.name))) continue;
    const Setting other{setting.language, setting.stage, dialect.name, setting.strict};
    const Case there = make_case(definition, other);
    const bool stops_counting = planned.given.required && !there.required && !setting.strict;
    const bool fails_there = applies_to(definition, dialect.name) && !stops_counting &&
                             is_failure(judge(there, seen, other, profile).verdict);
    if (fails_there != is_failure(verdict)) differing.push_back(dialect.name);
  }
  return differing;
}

class Runner {
 public:
  Runner(const Plan& plan, const Subject& subject, const Calibration& calibration, const RunOptions& options)
      : plan_(plan), subject_(subject), calibration_(calibration), options_(options) {}

  CaseResult run(const PlannedCase& planned) {
    if (!applies_to(*planned.definition, plan_.setting.dialect)) return for_another_dialect(*planned.definition);
    if (!calibration_.failure.empty() && wasted_seconds_ >= hopeless_seconds)
      return unrun("it keeps passing its limits");
    const double timeout = calibration_.timeout_for(planned.given);
    const double left = options_.budget_seconds - options_.clock.seconds();
    if (left <= 0) return over_budget();
    try {
      const Observation seen = subject_.observe(planned.given, calibration_.profile, std::min(timeout, left));
      if (seen.ending == Ending::TimedOut && left < timeout) return over_budget();
      if (seen.is_slow_failure()) wasted_seconds_ += seen.seconds;
      CaseResult result = record_result(judge(planned.given, seen, plan_.setting, calibration_.profile), seen);
      result.differs_in = dialects_that_differ(planned, seen, result.verdict, plan_, calibration_.profile);
      return result;
    } catch (const Interrupted&) {
      return unrun("the run was interrupted");
    }
  }

 private:
  CaseResult over_budget() const {
    return unrun(fmt::format("the run's budget of {:g} s was used up (see --budget)", options_.budget_seconds));
  }

  const Plan& plan_;
  const Subject& subject_;
  const Calibration& calibration_;
  const RunOptions& options_;
  std::atomic<double> wasted_seconds_ = 0;
};

/// Whether any valid program ran, which the probes alone cannot rule out.
bool ran_a_program(const Plan& plan, const Implementation& implementation) {
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    const Case& given = plan.cases[index].given;
    const bool is_telling =
        given.expectations.size() == 1 && given.kind == Kind::Behaviour && !is_blank(given.expected().output);
    if (is_telling && implementation.cases[index].verdict == Verdict::Pass) return true;
  }
  return false;
}

}  // namespace

Implementation run_plan(const Plan& plan, const Subject& subject, const Calibration& calibration,
                        const RunOptions& options) {
  Implementation implementation{.command = calibration.command_line, .profile = describe(calibration.profile)};
  if (calibration.shows_origin) implementation.profile += "; needs to see the folder where it was started";
  implementation.cases.resize(plan.cases.size());

  Runner runner(plan, subject, calibration, options);
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> failed = 0;
  parallel_for(plan.cases.size(), options.jobs, [&](std::size_t index) {
    const PlannedCase& planned = plan.cases[index];
    const CaseResult& result = implementation.cases[index] = runner.run(planned);
    failed += is_failure(result.verdict) && (planned.given.required || plan.setting.strict) ? 1 : 0;
    if (options.progress) options.progress(++done, failed);
  });

  if (!calibration.failure.empty() && !ran_a_program(plan, implementation)) {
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
