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

/// If nearly everything reaches a candidate and passes, a failure of another rule is more likely a small bug of its
/// own.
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

std::size_t Explanation::SignatureCounts::of(std::size_t signature) const {
  const auto found = std::ranges::find(counts_, signature, [](const auto& entry) { return entry.first; });
  return found == counts_.end() ? 0 : found->second;
}

std::size_t& Explanation::SignatureCounts::operator[](std::size_t signature) {
  const auto found = std::ranges::find(counts_, signature, [](const auto& entry) { return entry.first; });
  return found == counts_.end() ? counts_.emplace_back(signature, 0).second : found->second;
}

Explanation::Explanation(const SearchProblem& problem)
    : problem_(problem),
      holdings_(problem.candidates.size()),
      parts_(problem.batches.size()),
      failures_by_rule_(problem.candidates.size()),
      holders_(problem.failures.size()),
      slots_(problem.failures.size()) {
  for (const Batch& batch : problem.batches)
    holdings_[batch.candidate].extents[batch.relation].add_passes(batch.passes);
  costs_of_passes_.reserve(holdings_.size());
  for (Holding& holding : holdings_) {
    std::ranges::transform(holding.extents, holding.costs.begin(), &Extent::cost);
    costs_of_passes_.push_back(std::accumulate(holding.costs.begin(), holding.costs.end(), 0.0));
  }
  for (std::size_t failure = 0; failure < holders_.size(); ++failure)
    give(failure, problem.failures[failure].links.front().candidate);
}

double Explanation::cost_of_choice(const Link& link) const {
  const Candidate& candidate = problem_.candidates[link.candidate];
  const Holding& holding = holdings_[link.candidate];
  double cost = 0;
  if (holding.failures.empty()) {
    cost = cost_of_obligation + (candidate.has_own_cases ? cost_of_no_own_failure : cost_of_no_own_case) +
           costs_of_passes_[link.candidate];
    if (candidate.is_narrowed) cost += cost_of_a_trait;
    if (failures_by_rule_[candidate.rule_number] == 0) cost += cost_of_rule;
  }
  if (link.relation != OwnCase) return cost + (candidate.is_everywhere && candidate.fails_few ? cost_of_a_stray : 0);
  // Authors write the most cases for the likeliest bugs, so a candidate is as likely as it has failures of its own.
  const auto own = static_cast<double>(holding.own_failures);
  return cost - (own == 0 ? cost_of_no_own_failure : std::log((own + 1) / own));
}

double Explanation::cost_of_symptom(std::size_t failure, const Link& link) const {
  const Failure& taken = problem_.failures[failure];
  const Candidate& candidate = problem_.candidates[link.candidate];
  const Holding& holding = holdings_[link.candidate];
  const std::size_t signature = taken.signature_for(candidate);
  if (parts_[link.batch].signatures.of(signature) > 0) return 0;
  const double variety = candidate.fails_most ? great_variety : usual_variety;
  const double as_new = variety * chance_of(taken.family, candidate.kind) *
                        (candidate.is_everywhere && !candidate.fails_most ? rarity : 1);
  return -std::log((static_cast<double>(holding.showings.of(signature)) + as_new) /
                   (static_cast<double>(holding.all_showings) + variety));
}

double Explanation::cost_of_taking(std::size_t failure, const Link& link) const {
  const Holding& holding = holdings_[link.candidate];
  Extent extent = holding.extents[link.relation];
  extent.add_failure(problem_.batches[link.batch], parts_[link.batch].failures);
  return cost_of_choice(link) + cost_of_symptom(failure, link) + extent.cost() - holding.costs[link.relation];
}

void Explanation::move(std::size_t failure, std::size_t candidate) {
  journal_.emplace_back(failure, holders_[failure]);
  withdraw(failure);
  give(failure, candidate);
}

void Explanation::undo_to(std::size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) {
    withdraw(journal_.back().first);
    give(journal_.back().first, journal_.back().second);
  }
}

void Explanation::give(std::size_t failure, std::size_t candidate) {
  const Link& link = *problem_.failures[failure].link_to(candidate);
  Holding& holding = holdings_[candidate];
  Part& part = parts_[link.batch];
  cost_ += cost_of_choice(link) + cost_of_symptom(failure, link);
  holding.extents[link.relation].add_failure(problem_.batches[link.batch], part.failures++);
  recost(link);
  holders_[failure] = candidate;
  slots_[failure] = holding.failures.size();
  holding.failures.push_back(failure);
  holding.own_failures += link.relation == OwnCase ? 1 : 0;
  const std::size_t signature = problem_.failures[failure].signature_for(problem_.candidates[candidate]);
  if (++part.signatures[signature] == 1) {
    ++holding.showings[signature];
    ++holding.all_showings;
  }
  ++failures_by_rule_[problem_.candidates[candidate].rule_number];
}

void Explanation::withdraw(std::size_t failure) {
  const Link& link = *problem_.failures[failure].link_to(holders_[failure]);
  Holding& holding = holdings_[link.candidate];
  Part& part = parts_[link.batch];
  slots_[holding.failures.back()] = slots_[failure];
  holding.failures[slots_[failure]] = holding.failures.back();
  holding.failures.pop_back();
  holding.own_failures -= link.relation == OwnCase ? 1 : 0;
  const std::size_t signature = problem_.failures[failure].signature_for(problem_.candidates[link.candidate]);
  if (--part.signatures[signature] == 0) {
    --holding.showings[signature];
    --holding.all_showings;
  }
  --failures_by_rule_[problem_.candidates[link.candidate].rule_number];
  holding.extents[link.relation].remove_failure(problem_.batches[link.batch], --part.failures);
  recost(link);
  cost_ -= cost_of_choice(link) + cost_of_symptom(failure, link);
}

void Explanation::recost(const Link& link) {
  Holding& holding = holdings_[link.candidate];
  const double now = holding.extents[link.relation].cost();
  cost_ += now - std::exchange(holding.costs[link.relation], now);
}

}  // namespace assay::cause
