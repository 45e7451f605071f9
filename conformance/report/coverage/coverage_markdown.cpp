#include "conformance/report/common/layout.hpp"
#include "conformance/report/common/markdown_text.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/coverage/coverage_summary.hpp"
#include "conformance/report/coverage/coverage_table.hpp"

namespace assay::markdown {
namespace {

std::string gaps_section(const CoverageSummary& findings) {
  if (findings.gaps.empty()) return "";
  std::string text =
      concat("## ", findings.gaps_heading, "\n\n", table_head({"Kind", "Obligation", "Level", "Text"}, 4));
  for (const Obligation* gap : findings.gaps) {
    text +=
        table_row({std::string(kinds.of(gap->kind)), code(gap->id), gap->required ? "required" : "optional",
                   escaped(plain_text(gap->text) +
                           (findings.hiding_phase.contains(gap) ? concat(" It ", findings.lack_of(*gap), '.') : ""))});
  }
  return text + '\n';
}

std::string mutants_section(const CoverageSummary& findings) {
  if (findings.mutant_figures.empty()) return "";
  std::string text = "## Mutants\n\n";
  for (const MutantOutcome* mutant : findings.survivors) text += concat("- ", code(mutant->id), " survives\n");
  text += concat(findings.survivors.empty() ? "" : "\n", join(findings.mutant_figures, " "), "\n\n");
  for (const MutantOutcome* mutant : findings.misblamed) {
    text += concat("- ", code(mutant->id), " is wrongly blamed on rule ", escaped(mutant->blamed), '\n');
  }
  return findings.misblamed.empty() ? text : text + '\n';
}

std::string table_section(const Coverage& coverage, bool by_chapter) {
  const CoverageTable table(coverage, by_chapter);
  Words titles{by_chapter ? "Chapter" : "Rule"};
  for (const std::string& name : table.head) titles.push_back(escaped(name));
  std::string text = concat(by_chapter ? "## By chapter" : "## Rule by rule", "\n\n", table_head(titles, 1));
  for (const CoverageTable::Row& row : table.rows) {
    const std::string label = escaped(concat(row.id, row.title.empty() ? "" : ": ", plain_text(row.title)));
    Words cells{row.has_gap ? concat("**", label, "**") : label};
    cells.insert(cells.end(), row.cells.begin(), row.cells.end());
    text += table_row(cells);
  }
  return text + '\n';
}

}  // namespace
}  // namespace assay::markdown

std::string assay::coverage_markdown(const Coverage& coverage, const ReportOptions& /*options*/) {
  const CoverageSummary findings(coverage);
  std::string text = concat("# Coverage of ", markdown::escaped(coverage.language), "\n\n**", findings.reach_figure,
                            "** ", findings.basis, "\n\n");
  for (const std::string& note : coverage.notes) text += concat("Note: ", markdown::escaped(note), "\n\n");
  for (const std::string& note : coverage.stray_tags) text += concat("Note: ", markdown::escaped(note), "\n\n");
  return concat(text, markdown::gaps_section(findings), markdown::mutants_section(findings),
                coverage.chapters.empty() ? "" : markdown::table_section(coverage, true),
                markdown::table_section(coverage, false));
}
