#pragma once

#include <set>
#include <string>
#include <vector>

#include "conformance/results/coverage.hpp"

// What every coverage report says alike.
namespace assay {

struct CoverageSummary {
  explicit CoverageSummary(const Coverage& coverage);

  /// "has no case", or why its cases are not enough and how to mend them.
  std::string lack_of(const Obligation& gap) const;

  std::set<const Obligation*> hiding_phase;
  std::string basis;                    ///< A sentence on how the figures were got.
  std::string witness_noun;             ///< "case" or "program".
  std::string gaps_heading;             ///< "Obligations that no case reaches".
  std::vector<const Obligation*> gaps;  ///< By kind; within one the required first, in the specification's order.
  std::vector<const MutantOutcome*> survivors;
  std::vector<const MutantOutcome*> misblamed;
  std::string reach_figure;  ///< "Obligations reached: 97 of 120 (80.8%); required ones: ...".
  Words mutant_figures;      ///< Those killed, and those blamed rightly, as far as each was measured.
};

/// "3/4", or "-" for a share of nothing.
std::string fraction(const Share& share);

}  // namespace assay
