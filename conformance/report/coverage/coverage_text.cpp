#include "conformance/report/common/layout.hpp"
#include "conformance/report/coverage/coverage_findings.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"

namespace assay {
namespace {

class CoverageText {
 public:
  CoverageText(const Coverage& coverage, const Palette& palette)
      : coverage_(coverage), palette_(palette), findings_(coverage) {}

  std::string text() const {
    std::string text = concat(palette_.bold("Coverage of " + coverage_.language), '\n', findings_.basis, '\n');
    text += gaps() + mutants() + table();
    for (const std::string& note : coverage_.notes) text += concat(palette_.yellow("Note: "), printable(note), '\n');
    return concat(text, palette_.bold(findings_.reach_figure), '\n');
  }

 private:
  static constexpr std::size_t title_columns = 44;
  static constexpr std::size_t share_columns = 10;

  std::string heading(std::string_view title, std::size_t count) const {
    return count == 0 ? "" : concat('\n', palette_.bold(concat(title, " (", count, ')')), '\n');
  }

  std::string gaps() const {
    std::string text = heading(findings_.gaps_heading, findings_.gaps.size());
    const Obligation* previous = nullptr;
    for (const Obligation* gap : findings_.gaps) {
      if (previous == nullptr || previous->kind != gap->kind) text += concat("  ", kinds.of(gap->kind), '\n');
      text += concat("    ", gap->required ? palette_.red(gap->id) : palette_.yellow(gap->id) + " (optional)", ": ",
                     plain_text(gap->text), '\n');
      previous = gap;
    }
    return text;
  }

  std::string mutants() const {
    if (!coverage_.mutants) return "";
    std::string text = heading("Mutants that survive", findings_.survivors.size());
    for (const MutantOutcome* mutant : findings_.survivors) text += concat("  ", palette_.red(mutant->id), '\n');
    text += concat('\n', palette_.bold(join(findings_.mutant_figures, " ")), '\n');
    text += heading("Mutants blamed wrongly", findings_.misblamed.size());
    for (const MutantOutcome* mutant : findings_.misblamed) {
      text += concat("  ", palette_.yellow(mutant->id), ": blamed on rule ", mutant->blamed, '\n');
    }
    return text;
  }

  std::string cells(const Reach& reach) const {
    std::string text;
    for (const Share& share : reach.by_kind) {
      const std::string cell = align_right(fraction(share), share_columns);
      text += share.whole == 0 ? palette_.dim(cell) : (share.is_all() ? palette_.green(cell) : palette_.red(cell));
    }
    return text;
  }

  std::string table() const {
    std::size_t id_columns = 6;
    for (const RuleCoverage& covered : coverage_.rules) id_columns = std::max(id_columns, covered.rule.id.size() + 2);

    std::string head = fit("rule", id_columns + title_columns);
    for (const std::string_view kind : kinds.names) head += align_right(kind, share_columns);
    std::string text = concat('\n', palette_.bold(head), '\n');
    for (const RuleCoverage& covered : coverage_.rules) {
      const Reach reach = reach_of(covered);
      text += concat(fit(covered.rule.id, id_columns), fit(plain_text(covered.rule.title), title_columns), cells(reach),
                     reach.all.is_all() ? "" : palette_.red("  gap"), '\n');
    }
    return concat(text, fit("all", id_columns + title_columns), cells(reach_of(coverage_)), "\n\n");
  }

  const Coverage& coverage_;
  const Palette& palette_;
  CoverageFindings findings_;
};

}  // namespace

std::string coverage_text(const Coverage& coverage, const ReportOptions& options) {
  return CoverageText(coverage, options.palette).text();
}

}  // namespace assay
