#pragma once

#include "conformance/results/summary.hpp"
#include "conformance/results/weights.hpp"

namespace assay {

/// Nothing in it is rounded, so that a mark is rounded only once.
struct Score {
  double earned = 0;
  double possible = 0;

  /// From 0 to 1.
  double share() const { return possible == 0 ? 0 : std::min(earned / possible, 1.0); }
};

/// To four places, for a file.
double rounded(double points);

/// To two places, for a person: "7.5". It shows no full marks that were not earned.
std::string points_text(double points, double possible);

/// "7.5 of 20 points (37.5%)".
std::string describe_points(const Score& score);

/// Whether a rule has cases that count, and so a score.
inline bool is_scored(const RuleSummary& rule) { return rule.counted.scored() > 0; }

/// An implementation's points. docs/grading.md gives the rules.
class Scorecard {
 public:
  /// Keeps references to all three.
  Scorecard(const Results& results, const Implementation& implementation, const Summary& summary);

  /// The share of a rule's points that it earns. An implementation with a problem earns nothing.
  double share_of(const RuleSummary& rule) const;

  Score of(const RuleSummary& rule) const;
  Score total() const;

 private:
  const Results& results_;
  const Implementation& implementation_;
  const Summary& summary_;
  double worth_of_a_case_ = 1;  // In a folder that is no rule of a specification.
};

/// Marks the failures that cost nothing under `--score causes`: those that were seen to be right but for a habit, less
/// one for each habit.
void forgive_habits(Results& results);

inline double share_right(const VerdictCounts& tally) {
  return Score{static_cast<double>(tally.right()), static_cast<double>(tally.total())}.share();
}

}  // namespace assay
