#include "conformance/coverage/mutation.hpp"

#include "conformance/cause/causes.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/oracle/in_process.hpp"

namespace assay {
namespace {

/// A mutant that takes far more steps than the reference has hung.
std::int64_t steps_allowed(std::int64_t reference_steps) { return 1'000'000 + 4 * reference_steps; }

bool is_large(const Case& given, const TracedRun& run) { return given.program().size() > 10'000 || run.steps > 50'000; }

/// The settings with cases filed under the obligation come first: that is where its user would meet it.
std::vector<const TracedPlan*> settings_in_order(const TracedSuite& traced, std::string_view obligation) {
  std::vector<const TracedPlan*> parts;
  for (const TracedPlan& part : traced) parts.push_back(&part);
  std::ranges::stable_partition(parts, [&](const TracedPlan* part) {
    return std::ranges::any_of(part->plan.cases, [&](const PlannedCase& planned) {
      return planned.given().obligation == obligation && !planned.given().derived;
    });
  });
  return parts;
}

MutantOutcome try_mutant(const reference::Mutant& mutant, const TracedSuite& traced) {
  MutantOutcome outcome{mutant.id(), std::string(mutant.obligation)};
  for (const TracedPlan* part : settings_in_order(traced, mutant.obligation)) {
    const Setting& setting = part->plan.setting;
    const Obligation* obligation = setting.language.spec.find_obligation(mutant.obligation);
    const bool strict = obligation == nullptr || !obligation->is_required(setting.dialect);
    Results results = try_variant(*mutant.interpreter, *part, strict);
    if (results.implementations.front().causes.empty()) results = try_variant(*mutant.interpreter, *part, strict, true);
    const std::vector<Cause>& causes = results.implementations.front().causes;
    if (causes.empty()) continue;
    outcome.killed_by = results.cases[causes.front().cases.front()].id;
    const Words blame = results.implementations.front().blame();
    outcome.blamed = blame.empty() ? "none" : blame.front();
    outcome.blame_is_right = !blame.empty() && is_fair_blame(results.rule(blame.front()), rule_of(mutant.obligation));
    break;
  }
  return outcome;
}

}  // namespace

Results try_variant(const reference::Interpreter& variant, const TracedPlan& part, bool strict, bool with_large_cases) {
  const Setting setting{part.plan.setting.language, part.plan.setting.stage, part.plan.setting.dialect, strict};
  Results results{.language = setting.language.name,
                  .stage = setting.stage.name,
                  .dialect = setting.dialect,
                  .strict = strict,
                  .rules = Rules(setting.language.spec.rules)};
  Implementation& implementation = results.implementations.emplace_back();
  for (std::size_t index = 0; index < part.runs.size(); ++index) {
    const Case& given = part.plan.cases[index].given();
    if ((!given.required && !strict) || (!with_large_cases && is_large(given, part.runs[index]))) continue;
    if (part.judgements[index].verdict != Verdict::Pass) continue;
    const Observation seen = observe_in_process(variant, setting, given.input, steps_allowed(part.runs[index].steps));
    Judgement judgement = judge(given, seen, setting, part.profile);
    implementation.cases.push_back({.verdict = judgement.verdict, .defects = std::move(judgement.defects)});
    results.cases.push_back({.id = given.id,
                             .rule = given.rule,
                             .obligation = given.obligation,
                             .kind = given.kind,
                             .required = given.required,
                             .program_bytes = given.program().size(),
                             .reaches = part.runs[index].reached,
                             .breaks = part.runs[index].broken(),
                             .uses = part.uses[index],
                             .traits = part.traits[index]});
  }
  assign_causes(results);
  return results;
}

bool is_fair_blame(const Rule& blamed, std::string_view broken) {
  return blamed.id == broken || contains(blamed.refined_by, broken);
}

std::vector<MutantOutcome> try_mutants(const reference::Mutants& mutants, const TracedSuite& traced, std::size_t jobs) {
  std::vector<MutantOutcome> outcomes(mutants.size());
  parallel_for(mutants.size(), jobs, [&](std::size_t index) { outcomes[index] = try_mutant(mutants[index], traced); });
  return outcomes;
}

std::vector<MutantOutcome> try_mutants(const reference::Mutants& mutants, const std::vector<TestProgram>& programs,
                                       const TracedPlan& yardstick, std::size_t jobs) {
  const Setting& setting = yardstick.plan.setting;
  std::vector<MutantOutcome> outcomes(mutants.size());
  parallel_for(mutants.size(), jobs, [&](std::size_t index) {
    const reference::Mutant& mutant = mutants[index];
    const auto killer = std::ranges::find_if(programs, [&](const TestProgram& program) {
      const Prediction& right = program.prediction;
      if (right.endless) return false;
      const Observation seen =
          observe_in_process(*mutant.interpreter, setting, right.made.input, steps_allowed(right.steps));
      return is_failure(judge(right.made, seen, setting, yardstick.profile).verdict);
    });
    outcomes[index] = {mutant.id(), std::string(mutant.obligation),
                       killer == programs.end() ? "" : printable(shown_path(killer->file))};
  });
  return outcomes;
}

}  // namespace assay
