#include "conformance/results/score.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace assay {
namespace {

/// Takes away the noise of binary fractions, so that 0.1 + 0.2 prints as 0.3.
double tidy(double points) { return std::round(points * 1e8) / 1e8; }

double share_between(std::size_t part, std::size_t whole) {
  return Score{static_cast<double>(part), static_cast<double>(whole)}.share();
}

const std::string& claim_of(const CaseRecord& record) {
  return record.obligation.empty() ? record.rule : record.obligation;
}

/// A cause that fails no case of its own rule still costs one: that of which it fails the greatest share.
std::string rule_charged(const Cause& cause, const Results& results, const Summary& summary) {
  const auto is_its_own = [&](std::size_t index) { return results.cases[index].rule == cause.rule; };
  if (std::ranges::any_of(cause.cases, is_its_own)) return cause.rule;
  std::map<std::string_view, std::size_t> failed;
  for (const std::size_t index : cause.cases) ++failed[results.cases[index].rule];
  const auto share = [&](const RuleSummary& rule) {
    return share_between(failed[rule.rule->id], rule.counted.total());
  };
  return std::ranges::max_element(summary.rules, {}, share)->rule->id;
}

/// The cases that pass, or would but for habits which hide nothing.
std::vector<bool> seen_to_work(const Implementation& implementation) {
  std::vector<std::size_t> harmless(implementation.cases.size());
  for (const Cause& cause : implementation.causes) {
    const bool hides_nothing =
        cause.shape == Shape::Unsteady || (cause.shape == Shape::Habit && !hides_the_rest(cause.symptom));
    for (const std::size_t index : cause.cases) harmless[index] += hides_nothing ? 1 : 0;
  }
  std::vector<bool> works;
  for (const CaseResult& result : implementation.cases) {
    const bool passed = result.verdict == Verdict::Pass || result.verdict == Verdict::UnexpectedPass;
    works.push_back(passed || (is_failure(result.verdict) && harmless[works.size()] >= result.defects.size()));
  }
  return works;
}

}  // namespace

double Score::share() const {
  constexpr double steps = 10'000;
  return possible == 0 ? 0 : std::floor(tidy(steps * earned / possible)) / steps;
}

double share_right(const Tally& tally) { return share_between(tally.right(), tally.total()); }

Scorecard::Scorecard(const Results& results, const Implementation& implementation, const Summary& summary)
    : implementation_(implementation), summary_(summary) {
  if (results.scoring != Scoring::Causes) return;
  const std::vector<bool> works = seen_to_work(implementation);
  std::set<std::string_view> proven;
  for (std::size_t index = 0; index < works.size(); ++index) {
    const CaseRecord& record = results.cases[index];
    if (!works[index] || !results.counts(record)) continue;
    proven.insert(claim_of(record));
    proven.insert(record.reaches.begin(), record.reaches.end());
  }

  std::vector<bool> is_charged(works.size());
  for (const Cause& cause : implementation.causes) {
    const std::string rule = rule_charged(cause, results, summary);
    if (cause.shape == Shape::Missing) forfeited_.insert(cause.rule);
    for (const std::size_t index : cause.cases)
      is_charged[index] = is_charged[index] || results.cases[index].rule == rule;
  }
  for (std::size_t index = 0; index < works.size(); ++index) {
    const CaseRecord& record = results.cases[index];
    const bool fails = is_failure(implementation.cases[index].verdict) && results.counts(record);
    if (fails && !is_charged[index] && proven.contains(claim_of(record))) ++excused_[record.rule];
  }
}

bool is_scored(const Implementation& implementation, const Summary& summary, const RuleSummary& rule) {
  const bool ran_nothing = !implementation.problem.empty() && summary.counted.total() == 0;
  return rule.counted.total() > 0 || (ran_nothing && rule.counted.skipped > 0);
}

double Scorecard::share_of(const RuleSummary& rule) const {
  if (!implementation_.problem.empty() || forfeited_.contains(rule.rule->id)) return 0;
  const auto excused = excused_.find(rule.rule->id);
  return share_between(rule.counted.right() + (excused == excused_.end() ? 0 : excused->second), rule.counted.total());
}

Score Scorecard::of(const RuleSummary& rule, const Weights& weights) const {
  if (!is_scored(rule)) return {};
  const auto listed = weights.find(rule.rule->id);
  const double weight = listed == weights.end() ? default_weight : listed->second;
  return {tidy(weight * share_of(rule)), tidy(weight)};
}

Score Scorecard::total(const Weights& weights) const {
  Score sum;
  for (const RuleSummary& rule : summary_.rules) {
    const Score part = of(rule, weights);
    sum = {tidy(sum.earned + part.earned), tidy(sum.possible + part.possible)};
  }
  return sum;
}

}  // namespace assay
