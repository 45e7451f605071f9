#include "conformance/cause/causes.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "conformance/cause/habits.hpp"
#include "conformance/cause/missing.hpp"
#include "conformance/cause/obligations.hpp"
#include "conformance/cause/titles.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

void sort_by_extent(std::vector<Cause>& causes) {
  // Nothing else can be trusted while outcomes vary.
  std::ranges::stable_sort(causes, std::greater(), [](const Cause& cause) {
    return std::pair(cause.shape == Shape::Unsteady, cause.cases.size());
  });
}

/// Several obligations of one rule are nearly always one bug, or the habit or the missing feature of that rule. The
/// whole keeps the proof of its first part, which is the one that its title speaks of.
void join_by_rule(std::vector<Cause>& causes, std::vector<Cause> wrong) {
  sort_by_extent(wrong);
  std::unordered_map<std::string, std::size_t> by_rule;
  for (std::size_t index = 0; index < causes.size(); ++index) by_rule.emplace(causes[index].rule, index);
  for (Cause& part : wrong) {
    const auto [entry, is_new] = by_rule.emplace(part.rule, causes.size());
    if (is_new || part.rule.empty()) {
      causes.push_back(std::move(part));
      continue;
    }
    Cause* whole = &causes[entry->second];
    for (const std::string& id : part.obligations) {
      if (whole->shape != Shape::Missing && !contains(whole->obligations, id)) whole->obligations.push_back(id);
    }
    std::erase_if(whole->rivals, [&](const std::string& rule) { return !contains(part.rivals, rule); });
    const std::unordered_set<std::size_t> held(whole->cases.begin(), whole->cases.end());
    std::ranges::copy_if(part.cases, std::back_inserter(whole->cases),
                         [&](std::size_t index) { return !held.contains(index); });
  }
}

/// The plainest proof is filed under what is broken, has the cause's symptom and no other, and is short. An error that
/// comes late in the words that valid programs are refused with may be another bug's.
void sort_proofs(Cause& cause, const cause::EvidenceTable& table, const Results& results,
                 const Implementation& implementation) {
  std::ranges::sort(cause.cases, {}, [&](std::size_t index) {
    const CaseRecord& record = results.cases[index];
    const std::vector<Defect>& defects = implementation.cases[index].defects;
    const bool is_named = !cause.obligations.empty() && record.obligation == cause.obligations.front();
    const bool is_doubtful =
        defects.front().symptom == Symptom::Late && table.refusals.contains(defects.front().subtype);
    return std::tuple(is_doubtful, record.rule != cause.rule, defects.front().symptom != cause.symptom, !is_named,
                      defects.size(), record.program_bytes, index);
  });
  cause.cases.erase(std::unique(cause.cases.begin(), cause.cases.end()), cause.cases.end());
}

void split_off_advice(std::vector<Cause>& causes) {
  for (Cause& cause : causes) {
    const std::size_t end = cause.shape == Shape::Missing ? std::string::npos : cause.title.find("; ");
    if (end == std::string::npos || cause.symptom == Symptom::Framing) continue;
    cause.advice = cause.title.substr(end + 2);
    cause.title.resize(end);
  }
}

/// What marks a failure as one particular bug's, whatever led there: the place of a crash, or one way of misprinting.
/// Empty if it has no such thing.
std::string identity_of(const cause::Observations& all, const cause::Observed& failure) {
  const std::string& message = failure.result->focused().masked;
  if (failure.result->verdict == Verdict::Crash) return message.ends_with(')') ? message : "";
  const cause::Attribute& signature = all.attributes[failure.signature];
  return signature.source == cause::Attribute::Substitution ? signature.text : "";
}

/// Joins the groups of one identity, and those that would have the same title.
std::vector<cause::Group> join_lookalikes(const cause::EvidenceTable& table, const cause::Observations& all,
                                          const std::vector<cause::Group>& groups) {
  std::vector<cause::Group> joined;
  std::unordered_map<std::string, std::size_t> by_key;
  for (const cause::Group& group : groups) {
    const std::string identity = identity_of(all, all.failures[group.front()]);
    const bool is_shared = !identity.empty() && std::ranges::all_of(group, [&](std::size_t at) {
      return identity_of(all, all.failures[at]) == identity;
    });
    const bool are_findings = all.failures[group.front()].row->record.rule == findings_rule;
    const std::string key =
        are_findings ? concat(group.front()) : (is_shared ? identity : cause::describe_group(table, all, group).title);
    const auto [entry, is_new] = by_key.emplace(key, joined.size());
    if (is_new) joined.emplace_back();
    joined[entry->second].insert(joined[entry->second].end(), group.begin(), group.end());
  }
  return joined;
}

/// A rejection that is unearned follows from the refusal of valid programs with the same feature.
void join_unearned(std::vector<Cause>& causes, const Results& results, const Implementation& implementation) {
  for (Cause& cause : causes) {
    if (cause.symptom != Symptom::Unearned) continue;
    std::erase_if(cause.cases, [&](std::size_t index) {
      const auto has_feature = [&](std::size_t other) {
        return contains(results.cases[other].uses, implementation.cases[index].defects.front().subtype);
      };
      const auto refusal = std::ranges::find_if(causes, [&](const Cause& other) {
        return other.symptom == Symptom::Refusal &&
               2 * std::ranges::count_if(other.cases, has_feature) > std::ssize(other.cases);
      });
      if (refusal != causes.end()) refusal->cases.push_back(index);
      return refusal != causes.end();
    });
  }
  std::erase_if(causes, [](const Cause& cause) { return cause.cases.empty(); });
}

/// A failure may show a habit and a bug too. It stays with the later cause, so that the counts add up, unless it is
/// all that a habit has.
void count_each_once(std::vector<Cause>& causes, std::size_t cases) {
  std::vector<Cause*> holders(cases);
  std::map<const Cause*, std::size_t> sizes;
  for (Cause& cause : causes) {
    for (const std::size_t index : cause.cases) holders[index] = &cause;
  }
  for (const Cause* holder : holders) ++sizes[holder];
  for (Cause& cause : causes) {
    const auto spare = std::ranges::find_if(cause.cases, [&](std::size_t index) { return sizes[holders[index]] > 1; });
    if (sizes[&cause] > 0 || spare == cause.cases.end()) continue;
    --sizes[std::exchange(holders[*spare], &cause)];
    ++sizes[&cause];
  }
  for (Cause& cause : causes) {
    if (sizes[&cause] == 0) continue;
    cause.counted_elsewhere = std::erase_if(cause.cases, [&](std::size_t index) { return holders[index] != &cause; });
    cause.proofs = std::min(cause.proofs, cause.cases.size());
  }
}

/// A folder's name says nothing of a case whose trace names rules. Nothing, if there is no such case.
std::optional<Results> without_folders(const Results& results) {
  const auto goes_by_trace = [&](const CaseRecord& record) {
    const auto is_an_obligation = [](const std::string& id) { return rule_of(id) != id; };
    return !record.rule.empty() && std::ranges::any_of(record.reaches, is_an_obligation) &&
           results.rule(record.rule).is_folder;
  };
  if (std::ranges::none_of(results.cases, goes_by_trace)) return std::nullopt;
  Results unfiled{.strict = results.strict, .rules = results.rules, .cases = results.cases, .layout = results.layout};
  for (CaseRecord& record : unfiled.cases) {
    if (goes_by_trace(record)) record.rule.clear();
  }
  return unfiled;
}

}  // namespace

std::vector<Cause> find_causes(const Results& results, const Implementation& implementation,
                               const cause::GroupingWeights& weights) {
  if (std::ranges::none_of(implementation.cases, is_failure, &CaseResult::verdict)) return {};
  const std::optional<Results> unfiled = without_folders(results);
  cause::EvidenceTable table(unfiled ? *unfiled : results, implementation);
  std::vector<Cause> causes;
  for (const auto take :
       {cause::take_unsteady, cause::take_telling_habits, cause::take_missing_features, cause::take_sweeping_habits}) {
    // With no trace, these two would guess where the grouping has evidence.
    const bool is_a_guess = take == cause::take_missing_features || take == cause::take_sweeping_habits;
    if (table.has_traces || !is_a_guess) std::ranges::move(take(table), std::back_inserter(causes));
  }
  std::vector<Cause> wrong = table.has_traces ? cause::take_wrong_obligations(table) : std::vector<Cause>();
  for (std::vector<Cause>* some : {&causes, &wrong}) {
    for (Cause& cause : *some) sort_proofs(cause, table, results, implementation);
  }
  join_by_rule(causes, std::move(wrong));
  split_off_advice(causes);
  if (!table.has_traces) {
    const cause::Observations all = cause::observe(table);
    for (cause::Group& group : join_lookalikes(table, all, cause::group_failures(all, weights)))
      causes.push_back(cause::describe_group(table, all, std::move(group)));
    join_unearned(causes, results, implementation);
    count_each_once(causes, results.cases.size());
  }
  sort_by_extent(causes);
  return causes;
}

void assign_causes(Results& results) {
  forgive_habits(results);
  for (Implementation& implementation : results.implementations) {
    implementation.causes =
        implementation.problem.empty() ? find_causes(results, implementation) : std::vector<Cause>();
  }
}

}  // namespace assay
