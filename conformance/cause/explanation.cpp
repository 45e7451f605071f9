#include "conformance/cause/explanation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace assay::cause {
namespace {

// The values were fitted on mixes: see docs/causes.md.

/// Few of the rules are broken, and few of a broken rule's obligations.
constexpr double cost_of_rule = 4;
constexpr double cost_of_obligation = 2;
/// The cases filed under an obligation were written to catch its bugs, so one of them nearly always does.
constexpr double cost_of_no_own_failure = 15;
/// One with no case of its own has had no chance to show itself so.
constexpr double cost_of_no_own_case = 6.5;
/// A bug could hang on any of some forty traits.
constexpr double cost_of_a_trait = 4;

/// If nearly everything reaches a suspect and passes, a failure of another rule is more likely a small bug of its own.
constexpr double cost_of_a_stray = 10;

/// How readily a bug shows in a further way. One bug mostly has one symptom, and one message...
constexpr double usual_variety = 0.15;
/// ...unless it fails most of what reaches it, whatever that goes on to do.
constexpr double great_variety = 10;
/// What nearly every case reaches could take up any stray failure, so each further symptom counts against it.
constexpr double rarity = 0.015;

/// The chance of a given symptom as a new one, for the kind of obligation.
constexpr double natural = 0.4;
constexpr double far_fetched = 0.005;

double chance_of(Family family, Kind kind) {
  if (kind != Kind::Behaviour) return family == WrongText ? far_fetched : natural;
  return family == Delays || family == Misreports || family == RunsOn ? far_fetched : natural;
}

}  // namespace

std::size_t Explanation::Tally::of(std::size_t signature) const {
  const auto found = std::ranges::find(counts_, signature, [](const auto& entry) { return entry.first; });
  return found == counts_.end() ? 0 : found->second;
}

std::size_t& Explanation::Tally::operator[](std::size_t signature) {
  const auto found = std::ranges::find(counts_, signature, [](const auto& entry) { return entry.first; });
  return found == counts_.end() ? counts_.emplace_back(signature, 0).second : found->second;
}

Explanation::Explanation(const Lineup& lineup)
    : lineup_(lineup),
      charges_(lineup.suspects.size()),
      parts_(lineup.batches.size()),
      failures_by_rule_(lineup.suspects.size()),
      holders_(lineup.failures.size()),
      slots_(lineup.failures.size()) {
  for (const Batch& batch : lineup.batches) charges_[batch.suspect].extents[batch.tie].add_passes(batch.passes);
  costs_of_passes_.reserve(charges_.size());
  for (Charge& charge : charges_) {
    std::ranges::transform(charge.extents, charge.costs.begin(), &Extent::cost);
    costs_of_passes_.push_back(std::accumulate(charge.costs.begin(), charge.costs.end(), 0.0));
  }
  for (std::size_t failure = 0; failure < holders_.size(); ++failure)
    give(failure, lineup.failures[failure].leads.front().suspect);
}

double Explanation::cost_of_blame(const Lead& lead) const {
  const Suspect& suspect = lineup_.suspects[lead.suspect];
  const Charge& charge = charges_[lead.suspect];
  double cost = 0;
  if (charge.failures.empty()) {
    cost = cost_of_obligation + (suspect.has_own_cases ? cost_of_no_own_failure : cost_of_no_own_case) +
           costs_of_passes_[lead.suspect];
    if (suspect.is_narrowed) cost += cost_of_a_trait;
    if (failures_by_rule_[suspect.rule_number] == 0) cost += cost_of_rule;
  }
  if (lead.tie != OwnCase) return cost + (suspect.is_everywhere && suspect.fails_few ? cost_of_a_stray : 0);
  // Authors write the most cases for the likeliest bugs, so a suspect is as likely as it has failures of its own.
  const auto own = static_cast<double>(charge.own_failures);
  return cost - (own == 0 ? cost_of_no_own_failure : std::log((own + 1) / own));
}

double Explanation::cost_of_symptom(std::size_t failure, const Lead& lead) const {
  const Failure& taken = lineup_.failures[failure];
  const Suspect& suspect = lineup_.suspects[lead.suspect];
  const Charge& charge = charges_[lead.suspect];
  const std::size_t signature = taken.signature_for(suspect);
  if (parts_[lead.batch].signatures.of(signature) > 0) return 0;
  const double variety = suspect.fails_most ? great_variety : usual_variety;
  const double as_new =
      variety * chance_of(taken.family, suspect.kind) * (suspect.is_everywhere && !suspect.fails_most ? rarity : 1);
  return -std::log((static_cast<double>(charge.showings.of(signature)) + as_new) /
                   (static_cast<double>(charge.all_showings) + variety));
}

double Explanation::cost_of_taking(std::size_t failure, const Lead& lead) const {
  const Charge& charge = charges_[lead.suspect];
  Extent extent = charge.extents[lead.tie];
  extent.add_failure(lineup_.batches[lead.batch], parts_[lead.batch].failures);
  return cost_of_blame(lead) + cost_of_symptom(failure, lead) + extent.cost() - charge.costs[lead.tie];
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
  Charge& charge = charges_[suspect];
  Part& part = parts_[lead.batch];
  cost_ += cost_of_blame(lead) + cost_of_symptom(failure, lead);
  charge.extents[lead.tie].add_failure(lineup_.batches[lead.batch], part.failures++);
  recost(lead);
  holders_[failure] = suspect;
  slots_[failure] = charge.failures.size();
  charge.failures.push_back(failure);
  charge.own_failures += lead.tie == OwnCase ? 1 : 0;
  const std::size_t signature = lineup_.failures[failure].signature_for(lineup_.suspects[suspect]);
  if (++part.signatures[signature] == 1) {
    ++charge.showings[signature];
    ++charge.all_showings;
  }
  ++failures_by_rule_[lineup_.suspects[suspect].rule_number];
}

void Explanation::withdraw(std::size_t failure) {
  const Lead& lead = *lineup_.failures[failure].lead_to(holders_[failure]);
  Charge& charge = charges_[lead.suspect];
  Part& part = parts_[lead.batch];
  slots_[charge.failures.back()] = slots_[failure];
  charge.failures[slots_[failure]] = charge.failures.back();
  charge.failures.pop_back();
  charge.own_failures -= lead.tie == OwnCase ? 1 : 0;
  const std::size_t signature = lineup_.failures[failure].signature_for(lineup_.suspects[lead.suspect]);
  if (--part.signatures[signature] == 0) {
    --charge.showings[signature];
    --charge.all_showings;
  }
  --failures_by_rule_[lineup_.suspects[lead.suspect].rule_number];
  charge.extents[lead.tie].remove_failure(lineup_.batches[lead.batch], --part.failures);
  recost(lead);
  cost_ -= cost_of_blame(lead) + cost_of_symptom(failure, lead);
}

void Explanation::recost(const Lead& lead) {
  Charge& charge = charges_[lead.suspect];
  const double now = charge.extents[lead.tie].cost();
  cost_ += now - std::exchange(charge.costs[lead.tie], now);
}

}  // namespace assay::cause
