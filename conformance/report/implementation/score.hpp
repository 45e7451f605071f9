#pragma once

#include "conformance/report/common/weights.hpp"
#include "conformance/report/implementation/findings.hpp"

namespace assay {

struct Score {
  double earned = 0;
  double possible = 0;
};

/// From 0 to 1, rounded down to four places.
double share_right(const Tally& tally);

/// Whether a rule has cases that count, and so a score.
bool is_scored(const Findings& findings, const RuleSummary& rule);

/// The rule's weight, times the share of its counted cases that pass. An implementation with a problem earns nothing.
Score score_of(const Findings& findings, const RuleSummary& rule, const Weights& weights);
Score score_of(const Findings& findings, const Weights& weights);

}  // namespace assay
