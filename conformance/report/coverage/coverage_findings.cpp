#include "conformance/report/coverage/coverage_findings.hpp"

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
        for (const auto& [obligation, reached_by, own] : rule.obligations) {
          if (reached_by.empty() && obligation.kind == kind && obligation.required == required) {
            gaps.push_back(&obligation);
          }
        }
      }
    }
  }
  return gaps;
}

}  // namespace

CoverageFindings::CoverageFindings(const Coverage& coverage)
    : witness_noun(coverage.basis == Basis::Programs ? "program" : "case"), gaps(find_gaps(coverage)) {
  const bool traced = coverage.basis != Basis::Tags;
  const Reach reach = reach_of(coverage);
  basis = describe_basis(coverage.basis, count_of(coverage.witnesses.size(), witness_noun));
  gaps_heading = concat("Obligations that no ", witness_noun, traced ? " reaches" : " claims");
  reach_figure = concat("Obligations ", traced ? "reached: " : "claimed: ", reach.all.text(),
                        "; required ones: ", reach.required.text(), '.');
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

}  // namespace assay
