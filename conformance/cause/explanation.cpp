#include "conformance/cause/explanation.hpp"

#include <cmath>

namespace assay::cause {
namespace {

// The values were fitted on the mixes of seed 1: see docs/causes.md.

/// Few of the rules are broken, and few of a broken rule's obligations.
constexpr double cost_of_rule = 3;
constexpr double cost_of_obligation = 2;
/// The cases filed under an obligation were written to catch its bugs, so one of them nearly always does.
constexpr double cost_of_no_own_failure = 12;
/// One with no case of its own has had no chance to show itself so.
constexpr double cost_of_no_own_case = 2;

/// A bug could hang on any of about ten traits.
constexpr double cost_of_a_trait = 2;

/// A Beta prior on the rate at which a bug fails the cases of one tie, as so many failures and passes seen before.
struct Prior {
  double failures;
  double passes;
};
/// About half of its own cases fail. Of the others it may be none or all, and fewer still where a fault ends them
/// early.
constexpr std::array<Prior, 3> priors{{{1.5, 1.4}, {0.2, 1.2}, {0.2, 1.5}}};

/// How readily a bug shows in a further way. One bug mostly has one symptom, and one message.
constexpr double variety = 1.2;
/// The chance of a given symptom as a new one: natural to the kind of obligation, possible, or far-fetched.
constexpr double natural = 0.4;
constexpr double possible = 0.2;
constexpr double far_fetched = 0.005;

double chance_of(Family family, Kind kind) {
  if (kind == Kind::Behaviour) {
    return family == WrongText || family == Stops || family == Dies ? natural
                                                                    : (family == Overlooks ? possible : far_fetched);
  }
  return family == WrongText ? far_fetched : (family == Stops ? possible : natural);
}

/// What nearly every case reaches could take up any stray failure, so each further symptom counts against it.
constexpr double rarity = 0.1;
/// Among several bugs, a few failures of other rules are more likely small bugs of their own than its doing.
constexpr double cost_of_a_stray = 8;

double log_beta(double a, double b) {
  int sign = 0;
  return lgamma_r(a, &sign) + lgamma_r(b, &sign) - lgamma_r(a + b, &sign);
}

}  // namespace

Explanation::Explanation(const Lineup& lineup, bool is_crowded)
    : lineup_(lineup),
      is_crowded_(is_crowded),
      charges_(lineup.suspects.size()),
      failures_by_rule_(lineup.suspects.size()),
      holders_(lineup.failures.size()),
      slots_(lineup.failures.size()) {
  for (const Suspect& suspect : lineup.suspects) {
    double& cost = costs_of_passes_.emplace_back();
    for (const Tie tie : {OwnCase, OtherValid, OtherFaulty}) {
      const auto [failures, passes] = priors[tie];
      cost += log_beta(failures, passes) - log_beta(failures, passes + suspect.passes[tie]);
    }
  }
  for (std::size_t failure = 0; failure < holders_.size(); ++failure)
    give(failure, lineup.failures[failure].leads.front().suspect);
}

double Explanation::cost_of_taking(std::size_t failure, const Lead& lead) const {
  const Failure& taken = lineup_.failures[failure];
  const Suspect& suspect = lineup_.suspects[lead.suspect];
  const Charge& charge = charges_[lead.suspect];
  const auto held = static_cast<double>(charge.failures.size());

  double cost = 0;
  if (held == 0) {
    cost = cost_of_obligation + (suspect.has_own_cases ? cost_of_no_own_failure : cost_of_no_own_case) +
           costs_of_passes_[lead.suspect];
    if (suspect.is_narrowed) cost += cost_of_a_trait;
    if (failures_by_rule_[suspect.rule_number] == 0) cost += cost_of_rule;
  }
  if (lead.tie == OwnCase && charge.by_tie[OwnCase] == 0) cost -= cost_of_no_own_failure;

  if (is_crowded_ && lead.tie != OwnCase && suspect.is_everywhere && suspect.fails_few) cost += cost_of_a_stray;

  const double failed = charge.by_tie[lead.tie] + priors[lead.tie].failures;
  const double rate = failed / (failed + suspect.passes[lead.tie] + priors[lead.tie].passes);
  const auto alike = charge.by_signature.find(taken.signature_for(suspect));
  const double seen_before = alike == charge.by_signature.end() ? 0 : alike->second;
  return cost - std::log(rate *
                         (seen_before +
                          variety * chance_of(taken.family, suspect.kind) * (suspect.is_everywhere ? rarity : 1)) /
                         (held + variety));
}

void Explanation::move(std::size_t failure, std::size_t suspect) {
  journal_.emplace_back(failure, holders_[failure]);
  withdraw(failure);
  give(failure, suspect);
}

void Explanation::undo_to(std::size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) {
    withdraw(journal_.back().first);
    give(journal_.back().first, journal_.back().second);
  }
}

void Explanation::give(std::size_t failure, std::size_t suspect) {
  const Lead& lead = *lineup_.failures[failure].lead_to(suspect);
  cost_ += cost_of_taking(failure, lead);
  Charge& charge = charges_[suspect];
  holders_[failure] = suspect;
  slots_[failure] = charge.failures.size();
  charge.failures.push_back(failure);
  charge.by_tie[lead.tie] += 1;
  charge.by_signature[lineup_.failures[failure].signature_for(lineup_.suspects[lead.suspect])] += 1;
  ++failures_by_rule_[lineup_.suspects[suspect].rule_number];
}

void Explanation::withdraw(std::size_t failure) {
  const Lead& lead = *lineup_.failures[failure].lead_to(holders_[failure]);
  Charge& charge = charges_[lead.suspect];
  slots_[charge.failures.back()] = slots_[failure];
  charge.failures[slots_[failure]] = charge.failures.back();
  charge.failures.pop_back();
  charge.by_tie[lead.tie] -= 1;
  charge.by_signature[lineup_.failures[failure].signature_for(lineup_.suspects[lead.suspect])] -= 1;
  --failures_by_rule_[lineup_.suspects[lead.suspect].rule_number];
  cost_ -= cost_of_taking(failure, lead);
}

}  // namespace assay::cause
