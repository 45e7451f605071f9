#pragma once

#include <set>

#include "conformance/results/summary.hpp"
#include "conformance/results/weights.hpp"

namespace assay {

struct Score {
  double earned = 0;
  double possible = 0;

  /// From 0 to 1, rounded down to four places.
  double share() const;
};

/// Whether a rule has cases that count, and so a score.
bool is_scored(const Implementation& implementation, const Summary& summary, const RuleSummary& rule);

/// An implementation's points, as the results' way of scoring has them. docs/grading.md gives the rules.
class Scorecard {
 public:
  /// Keeps references to the last two.
  Scorecard(const Results& results, const Implementation& implementation, const Summary& summary);

  bool is_scored(const RuleSummary& rule) const { return assay::is_scored(implementation_, summary_, rule); }

  /// The share of a rule's points that it earns. An implementation with a problem earns nothing.
  double share_of(const RuleSummary& rule) const;
  Score of(const RuleSummary& rule, const Weights& weights) const;
  Score total(const Weights& weights) const;

 private:
  const Implementation& implementation_;
  const Summary& summary_;
  std::map<std::string, std::size_t> excused_;  // By rule: failures that cost nothing.
  std::set<std::string> forfeited_;
};

double share_right(const Tally& tally);

}  // namespace assay
