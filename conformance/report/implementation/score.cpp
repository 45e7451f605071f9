#include "conformance/report/implementation/score.hpp"

#include <cmath>

namespace assay {
namespace {

/// Takes away the noise of binary fractions, so that 0.1 + 0.2 prints as 0.3.
double tidy(double points) { return std::round(points * 1e8) / 1e8; }

}  // namespace

double share_right(const Tally& tally) {
  constexpr std::size_t steps = 10'000;
  const std::size_t whole_steps = tally.total() == 0 ? 0 : steps * tally.right() / tally.total();
  return static_cast<double>(whole_steps) / steps;
}

bool is_scored(const Findings& findings, const RuleSummary& rule) {
  const bool ran_nothing = findings.has_problem() && findings.summary.counted.total() == 0;
  return rule.counted.total() > 0 || (ran_nothing && rule.counted.skipped > 0);
}

Score score_of(const Findings& findings, const RuleSummary& rule, const Weights& weights) {
  if (!is_scored(findings, rule)) return {};
  const auto listed = weights.find(rule.rule->id);
  const double weight = listed == weights.end() ? default_weight : listed->second;
  return {findings.has_problem() ? 0 : tidy(weight * share_right(rule.counted)), tidy(weight)};
}

Score score_of(const Findings& findings, const Weights& weights) {
  Score sum;
  for (const RuleSummary& rule : findings.summary.rules) {
    const Score part = score_of(findings, rule, weights);
    sum = {tidy(sum.earned + part.earned), tidy(sum.possible + part.possible)};
  }
  return sum;
}

}  // namespace assay
