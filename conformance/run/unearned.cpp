#include "conformance/run/unearned.hpp"

#include <algorithm>
#include <unordered_map>

#include "conformance/common/spread.hpp"
#include "conformance/judge/messages.hpp"

namespace assay {
namespace {

/// One refusal may have any reason.
constexpr std::size_t fewest_refusals = 2;
/// Bounds the runs that a feature can add to a part of a suite.
constexpr std::size_t most_witnesses = 40;

class FeatureTrials {
 public:
  FeatureTrials(const std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts)
      : plan_(plan), census_(*plan.census), attempts_(attempts) {
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
      refusals_[plan.cases[index].definition] = refusal_in(outcomes[index]);
    }
  }

  /// Whether the plan has every valid case, and none was refused.
  bool rules_out_all() const {
    return std::ranges::all_of(census_.whole(), [&](const CaseDefinition* definition) {
      const auto known = refusals_.find(definition);
      return known != refusals_.end() && !known->second;
    });
  }

  /// The gists with which it refuses a feature for its own sake; empty if it does not.
  const Words& refusals_of(const std::string& feature) {
    const auto [entry, is_new] = gists_.try_emplace(feature);
    if (!is_new || !is_always_refused(feature)) return entry->second;
    const auto is_to_blame = [&](const std::string& other) {
      return census_.valid_users_of(other).size() > census_.valid_users_of(feature).size() && is_always_refused(other);
    };
    for (const CaseDefinition* witness : witnesses_of(feature)) {
      if (std::ranges::none_of(census_.features_of(witness->input.program.value_or("")), is_to_blame)) {
        entry->second.push_back(refusal_of(witness).value_or(""));
      }
    }
    if (entry->second.size() < fewest_refusals) entry->second.clear();
    return entry->second;
  }

 private:
  static std::optional<std::string> refusal_in(const Attempt& attempt) {
    const std::vector<Defect>& defects = attempt.result.defects;
    return !defects.empty() && defects.front().symptom == Symptom::Refusal ? attempt.gist : std::nullopt;
  }

  const std::optional<std::string>& refusal_of(const CaseDefinition* witness) {
    const auto [entry, is_new] = refusals_.try_emplace(witness);
    if (is_new) entry->second = refusal_in(attempts_.make({witness, make_case(*witness, plan_.setting)}));
    return entry->second;
  }

  Census::Definitions witnesses_of(const std::string& feature) const {
    return spread_over(census_.valid_users_of(feature), most_witnesses);
  }

  bool is_always_refused(const std::string& feature) {
    Census::Definitions witnesses = witnesses_of(feature);
    // Those that have run already may settle it.
    std::ranges::stable_partition(witnesses,
                                  [&](const CaseDefinition* witness) { return refusals_.contains(witness); });
    return witnesses.size() >= fewest_refusals && std::ranges::all_of(witnesses, [&](const CaseDefinition* witness) {
             return refusal_of(witness).has_value();
           });
  }

  const Plan& plan_;
  const Census& census_;
  Attempts& attempts_;
  std::unordered_map<const CaseDefinition*, std::optional<std::string>> refusals_;
  std::unordered_map<std::string, Words> gists_;
};

}  // namespace

void mark_unearned(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts) {
  FeatureTrials trials(outcomes, plan, attempts);
  if (trials.rules_out_all()) return;
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    Attempt& outcome = outcomes[index];
    const Case& given = plan.cases[index].given;
    if (outcome.result.verdict != Verdict::Pass || !outcome.gist || given.kind == Kind::Usage) continue;
    for (const std::string& feature : plan.census->features_of(given.program())) {
      const auto is_alike = [&](const std::string& gist) { return are_alike(gist, *outcome.gist); };
      if (std::ranges::none_of(trials.refusals_of(feature), is_alike)) continue;
      outcome.result = std::move(outcome.evidence);
      outcome.result.verdict = Verdict::Unearned;
      outcome.result.detail =
          concat("rejected it, but rejects every valid program with ", feature, " in the same words");
      outcome.result.defects = {{Symptom::Unearned, feature}};
      break;
    }
  }
}

}  // namespace assay
