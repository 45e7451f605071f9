#include "fuzz/loop/docket.hpp"

#include <algorithm>
#include <map>

#include "conformance/cause/causes.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/common/spread.hpp"
#include "conformance/process/interrupt.hpp"

namespace assay::fuzz {
namespace {

// These bound the memory, and the runs that a finding adds.
constexpr std::size_t most_passes = 400;
constexpr std::size_t most_records = 5000;
constexpr std::size_t cases_of_an_obligation = 4;
constexpr std::size_t nearest_cases = 2;
/// Enough to show a habit, and to clear what nearly every program reaches.
constexpr std::size_t cases_of_a_kind = 100;
constexpr std::size_t longest_case = 2000;

}  // namespace

Docket::Docket(const Bench& bench, std::size_t jobs)
    : bench_(bench),
      jobs_(jobs),
      census_(definitions_of(bench.suite, bench.setting), bench.setting),
      results_{.strict = true, .rules = Rules(bench.setting.language.spec.rules), .implementations = {{}}} {}

void Docket::note_pass(const Prediction& prediction) {
  if (passes_++ < most_passes) add(record_of(prediction), {});
}

Docket::Ruling Docket::rule_on(Shrunk shrunk, const std::function<bool()>& should_stop) {
  const CaseRecord failure = record_of(shrunk.trial.prediction);
  consult_suite(failure, should_stop);
  for (const Prediction& neighbour : shrunk.passes) {
    if (results_.cases.size() < most_records) add(record_of(neighbour), {});
  }
  const std::size_t index = results_.cases.size();
  add(failure, shrunk.trial.judgement);

  Cause cause;
  for (Cause& candidate : find_causes(results_, results_.implementations.front())) {
    if (contains(candidate.cases, index) && (cause.cases.empty() || candidate.shape != Shape::Habit))
      cause = std::move(candidate);
  }
  Words obligations = cause.obligations;
  std::erase_if(obligations, [&](const std::string& id) { return !contains(failure.reaches, id); });
  if (cause.rule.empty() && bench_.setting.language.spec.find_obligation(failure.breaks) != nullptr)
    obligations = {failure.breaks};

  Ruling ruling{make_finding(std::move(shrunk.trial), bench_.setting, obligations.empty() ? "" : obligations.front(),
                             cause.rule)};
  ruling.finding.cause = cause;
  if (cause.rule.empty() && cause.title.empty()) ruling.finding.cause.title = describe_by_features(failure);
  ruling.finding.cause.cases.clear();
  const auto same =
      std::ranges::find_if(rulings_, [&](std::size_t earlier) { return is_same_bug(earlier, index, cause); });
  if (same != rulings_.end()) ruling.same_as = same - rulings_.begin();
  rulings_.push_back(index);
  return ruling;
}

std::string Docket::describe_by_features(const CaseRecord& failure) const {
  constexpr std::size_t most_named = 3;
  Words rarest = failure.uses;
  // A keyword or a sign says more than "a name" does.
  if (std::ranges::any_of(rarest, [](const std::string& feature) { return feature.starts_with('`'); }))
    std::erase_if(rarest, [](const std::string& feature) { return !feature.starts_with('`'); });
  std::ranges::stable_sort(rarest, {},
                           [&](const std::string& feature) { return census_.valid_users_of(feature).size(); });
  rarest.resize(std::min(rarest.size(), most_named));
  return rarest.empty() ? "" : "a program with " + join(rarest, ", ");
}

bool Docket::is_same_bug(std::size_t earlier, std::size_t later, const Cause& cause) const {
  if (cause.shape != Shape::Wrong || !results_.cases[later].reaches.empty()) return contains(cause.cases, earlier);
  // With no traces, a reduced program has little but what its bug needs.
  const std::vector<CaseResult>& outcomes = results_.implementations.front().cases;
  const Words& first = results_.cases[earlier].uses;
  const Words& second = results_.cases[later].uses;
  return outcomes[earlier].verdict == outcomes[later].verdict && std::ranges::includes(second, first);
}

void Docket::add(CaseRecord record, const Judgement& judgement) {
  record.id = concat(results_.cases.size());
  results_.cases.push_back(std::move(record));
  results_.implementations.front().cases.push_back({.verdict = judgement.verdict, .defects = judgement.defects});
}

CaseRecord Docket::record_of(const Prediction& prediction) const {
  const Case& made = prediction.made;
  return {.rule = made.rule,
          .obligation = made.obligation,
          .kind = made.kind,
          .program_bytes = made.program().size(),
          .reaches = prediction.reached,
          .breaks = prediction.broken,
          .uses = census_.features_of(made.program()),
          .traits = census_.traits_of(made)};
}

std::vector<const CaseDefinition*> Docket::cases_bearing_on(const CaseRecord& failure) {
  std::map<std::string, std::vector<const CaseDefinition*>> groups;  // By obligation; under "" those of its kind.
  for (const CaseDefinition* definition : census_.whole()) {
    if (!definition->input.program || definition->input.program->size() > longest_case) continue;
    const Case given = make_case(*definition, bench_.setting);
    if (!given.required && !bench_.setting.strict) continue;
    if (contains(failure.reaches, given.obligation)) groups[given.obligation].push_back(definition);
    if (given.kind == failure.kind) groups[""].push_back(definition);
  }
  std::vector<const CaseDefinition*> chosen;
  const auto likeness = [&](const CaseDefinition* definition) {
    const Words uses = census_.features_of(definition->input.program.view());
    const auto shared = static_cast<double>(
        std::ranges::count_if(uses, [&](const std::string& feature) { return contains(failure.uses, feature); }));
    return shared / (static_cast<double>(uses.size() + failure.uses.size() + 1) - shared);
  };
  for (const auto& [obligation, group] : groups) {
    // Those most like the failure show whether the obligation has its bug, and a spread shows how far that goes.
    std::multimap<double, const CaseDefinition*, std::greater<>> nearest;
    for (const CaseDefinition* definition : group) {
      if (!obligation.empty()) nearest.emplace(likeness(definition), definition);
    }
    std::size_t taken = 0;
    for (const auto& [share, definition] : nearest) {
      if (taken++ < nearest_cases && consulted_.insert(definition).second) chosen.push_back(definition);
    }
    const std::size_t most = obligation.empty() ? cases_of_a_kind : cases_of_an_obligation;
    for (const CaseDefinition* definition : spread_over(group, most)) {
      if (consulted_.insert(definition).second) chosen.push_back(definition);
    }
  }
  return chosen;
}

void Docket::consult_suite(const CaseRecord& failure, const std::function<bool()>& should_stop) {
  const std::vector<const CaseDefinition*> chosen = cases_bearing_on(failure);
  std::vector<std::optional<Trial>> trials(chosen.size());
  parallel_for(chosen.size(), jobs_, [&](std::size_t at) {
    if (should_stop()) return;
    try {
      Prediction prediction = bench_.oracle(chosen[at]->input);
      prediction.made = make_case(*chosen[at], bench_.setting);
      if (!prediction.endless) trials[at] = bench_.run(std::move(prediction), false);
    } catch (const Interrupted&) {
      return;  // The finding is still worth keeping.
    }
  });
  for (const std::optional<Trial>& trial : trials) {
    if (trial) add(record_of(trial->prediction), trial->judgement);
  }
}

}  // namespace assay::fuzz
