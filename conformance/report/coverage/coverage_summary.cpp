#include "conformance/report/coverage/coverage_summary.hpp"

namespace assay {
namespace {

std::string describe_basis(Basis basis, const std::string& witnesses) {
  if (basis != Basis::Tags) return concat("Measured by tracing the reference on ", witnesses, '.');
  return concat("Not measured: these figures only repeat the tags of ", witnesses,
                ", since there is no reference that gives a trace. A tag is a claim.");
}

std::vector<const Obligation*> find_gaps(const Coverage& coverage) {
  std::vector<const Obligation*> gaps;
  for (const Kind kind : kinds.values()) {
    for (const bool required : {true, false}) {
      for (const RuleCoverage& rule : coverage.rules) {
        for (const ObligationCoverage& covered : rule.obligations) {
          const Obligation& obligation = covered.obligation;
          if (!covered.is_met() && !rule.rule.needs_no_test && obligation.kind == kind &&
              obligation.required == required)
            gaps.push_back(&obligation);
        }
      }
    }
  }
  return gaps;
}

}  // namespace

CoverageSummary::CoverageSummary(const Coverage& coverage)
    : witness_noun(coverage.basis == Basis::Programs ? "program" : "case"), gaps(find_gaps(coverage)) {
  const bool traced = coverage.basis != Basis::Tags;
  const Reach reach = reach_of(coverage);
  basis = describe_basis(coverage.basis, count_of(coverage.witnesses.size(), witness_noun));
  gaps_heading = concat("Obligations that no ", witness_noun, traced ? " reaches" : " claims");
  reach_figure = concat("Obligations ", traced ? "reached: " : "claimed: ", reach.all.text(),
                        "; required ones: ", reach.required.text(), '.');
  for (const RuleCoverage& rule : coverage.rules) {
    for (const ObligationCoverage& covered : rule.obligations) {
      if (covered.hides_phase) hiding_phase.insert(&covered.obligation);
    }
  }
  if (!coverage.has_own_notation) {
    Share tested;
    for (const RuleCoverage& rule : coverage.rules) {
      if (!rule.rule.needs_no_test || !rule.tests.empty()) tested.add(!rule.tests.empty());
    }
    gaps_heading = "Gaps";
    reach_figure = concat("Rules with tests, ", traced ? "measured: " : "by their tags: ", tested.text(), "; ",
                          count_of(gaps.size(), "gap"), '.');
  }
  if (!coverage.mutants) return;

  for (const MutantOutcome& mutant : *coverage.mutants) {
    if (mutant.killed_by.empty()) survivors.push_back(&mutant);
    if (!mutant.blamed.empty() && !mutant.blame_is_right) misblamed.push_back(&mutant);
  }
  const Share killed = killed_of(*coverage.mutants);
  mutant_figures.push_back(killed.whole == 0 ? "There are no mutants."
                                             : concat("Mutants killed: ", killed.text(), '.'));
  if (const Share blame = blamed_rightly(*coverage.mutants); blame.whole > 0) {
    mutant_figures.push_back(concat("Broken rule blamed first: ", blame.text(), '.'));
  }
}

std::string fraction(const Share& share) { return share.whole == 0 ? "-" : concat(share.part, '/', share.whole); }

std::string CoverageSummary::lack_of(const Obligation& gap) const {
  if (!hiding_phase.contains(&gap))
    return gap.kind == Kind::Behaviour ? "has no case"
                                       : concat("has no case that expects a ", kinds.of(gap.kind), " error");
  return concat("has no case that could show the phase: print something before the fault, and expect ",
                gap.kind == Kind::Dynamic ? "that output and then a dynamic error" : "a static error with no output");
}

}  // namespace assay
