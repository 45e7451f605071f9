#include "conformance/report/common/layout.hpp"
#include "conformance/report/common/markdown_text.hpp"
#include "conformance/report/coverage/coverage_findings.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"

namespace assay::markdown {
namespace {

std::string gaps_section(const CoverageFindings& findings) {
  if (findings.gaps.empty()) return "";
  std::string text =
      concat("## ", findings.gaps_heading, "\n\n", table_head({"Kind", "Obligation", "Level", "Text"}, 4));
  for (const Obligation* gap : findings.gaps) {
    text += table_row({std::string(kinds.of(gap->kind)), code(gap->id), gap->required ? "required" : "optional",
                       escaped(plain_text(gap->text))});
  }
  return text + '\n';
}

std::string mutants_section(const CoverageFindings& findings) {
  if (findings.mutant_figures.empty()) return "";
  std::string text = "## Mutants\n\n";
  for (const MutantOutcome* mutant : findings.survivors) text += concat("- ", code(mutant->id), " survives\n");
  text += concat(findings.survivors.empty() ? "" : "\n", join(findings.mutant_figures, " "), "\n\n");
  for (const MutantOutcome* mutant : findings.misblamed) {
    text += concat("- ", code(mutant->id), " is wrongly blamed on rule ", escaped(mutant->blamed), '\n');
  }
  return findings.misblamed.empty() ? text : text + '\n';
}

std::string reach_row(std::string label, const Reach& reach) {
  Words cells{std::move(label)};
  for (const Share& share : reach.by_kind) {
    cells.push_back(share.is_all() ? fraction(share) : concat("**", fraction(share), "**"));
  }
  return table_row(cells);
}

std::string rules_section(const Coverage& coverage) {
  Words titles{"Rule"};
  titles.insert(titles.end(), kinds.names.begin(), kinds.names.end());
  std::string text = "## Rule by rule\n\n" + table_head(titles, 1);
  for (const RuleCoverage& covered : coverage.rules)
    text += reach_row(escaped(rule_heading(covered.rule)), reach_of(covered));
  return text + reach_row("All", reach_of(coverage));
}

}  // namespace
}  // namespace assay::markdown

std::string assay::coverage_markdown(const Coverage& coverage, const ReportOptions& /*options*/) {
  const CoverageFindings findings(coverage);
  std::string text = concat("# Coverage of ", markdown::escaped(coverage.language), "\n\n**", findings.reach_figure,
                            "** ", findings.basis, "\n\n");
  for (const std::string& note : coverage.notes) text += concat("Note: ", markdown::escaped(note), "\n\n");
  return concat(text, markdown::gaps_section(findings), markdown::mutants_section(findings),
                markdown::rules_section(coverage));
}
