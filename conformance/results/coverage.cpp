#include "conformance/results/coverage.hpp"

namespace assay {

std::string Share::text() const {
  const std::size_t tenths = whole == 0 ? 1000 : 1000 * part / whole;
  return concat(part, " of ", whole, " (", tenths / 10, tenths % 10 == 0 ? "" : concat('.', tenths % 10), "%)");
}

void Reach::add(const RuleCoverage& rule) {
  for (const ObligationCoverage& covered : rule.obligations) {
    const bool reached = !covered.reached_by.empty();
    all.add(reached);
    if (covered.obligation.required) required.add(reached);
    by_kind.at(static_cast<std::size_t>(covered.obligation.kind)).add(reached);
  }
}

Reach reach_of(const RuleCoverage& rule) {
  Reach reach;
  reach.add(rule);
  return reach;
}

Reach reach_of(const Coverage& coverage) {
  Reach reach;
  for (const RuleCoverage& rule : coverage.rules) reach.add(rule);
  return reach;
}

Share killed_of(const std::vector<MutantOutcome>& mutants) {
  Share killed;
  for (const MutantOutcome& mutant : mutants) killed.add(!mutant.killed_by.empty());
  return killed;
}

Share blamed_rightly(const std::vector<MutantOutcome>& mutants) {
  Share right;
  for (const MutantOutcome& mutant : mutants) {
    if (!mutant.blamed.empty()) right.add(mutant.blame_is_right);
  }
  return right;
}

}  // namespace assay
