#include "conformance/report/common/layout.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/coverage/coverage_summary.hpp"
#include "conformance/report/coverage/coverage_table.hpp"

namespace assay {
namespace {

class CoverageText {
 public:
  CoverageText(const Coverage& coverage, const ReportOptions& options)
      : coverage_(coverage),
        palette_(options.palette),
        findings_(coverage),
        is_brief_(!options.every_failure && !coverage.has_own_notation) {}

  std::string text() const {
    std::string text = concat(palette_.bold("Coverage of " + coverage_.language), '\n', findings_.basis, '\n');
    text += gaps() + mutants() + table();
    for (const std::string& note : coverage_.notes) text += concat(palette_.yellow("Note: "), printable(note), '\n');
    const Words& strays = coverage_.stray_tags;
    const std::size_t shown = is_brief_ ? std::min(strays.size(), most_stray_tags) : strays.size();
    for (std::size_t at = 0; at < shown; ++at) text += concat(palette_.yellow("Note: "), strays[at], '\n');
    if (shown < strays.size())
      text += concat(palette_.yellow("Note: "), "--verbose lists ", count_of(strays.size() - shown, "more tag"), ".\n");
    return concat(text, palette_.bold(findings_.reach_figure), '\n');
  }

 private:
  static constexpr std::size_t title_columns = 36;
  static constexpr std::size_t widest_id = 24;
  static constexpr std::size_t sentence_columns = 80;
  // So that a brief report fits a screen.
  static constexpr std::size_t most_rules = 32;
  static constexpr std::size_t most_gaps = 8;
  static constexpr std::size_t most_stray_tags = 3;

  std::string heading(std::string_view title, std::size_t count) const {
    return count == 0 ? "" : concat('\n', palette_.bold(concat(title, " (", count, ')')), '\n');
  }

  std::string gaps() const {
    std::string text = heading(findings_.gaps_heading, findings_.gaps.size());
    const Obligation* previous = nullptr;
    std::size_t shown = 0;
    for (const Obligation* gap : findings_.gaps) {
      if (is_brief_ && shown++ == most_gaps)
        return concat(text, "    and ", findings_.gaps.size() - most_gaps,
                      " more, which --verbose and the HTML report list\n");
      const std::string sentence = plain_text(gap->text);
      if (previous == nullptr || previous->kind != gap->kind) text += concat("  ", kinds.of(gap->kind), '\n');
      text += concat("    ", gap->required ? palette_.red(gap->id) : palette_.yellow(gap->id) + " (optional)", ": ",
                     is_brief_ ? excerpt(sentence, sentence_columns) : sentence, '\n');
      if (findings_.hiding_phase.contains(gap)) text += concat("      It ", findings_.lack_of(*gap), ".\n");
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

  std::string table() const {
    const bool by_chapter = is_brief_ && coverage_.rules.size() > most_rules && !coverage_.chapters.empty();
    const CoverageTable table(coverage_, by_chapter);
    std::size_t id_columns = 9;
    std::vector<std::size_t> widths;
    for (const std::string& name : table.head) widths.push_back(width_of(name) + 2);
    for (const CoverageTable::Row& row : table.rows) {
      id_columns = std::max(id_columns, std::min(width_of(row.id), widest_id) + 2);
      for (std::size_t at = 0; at < widths.size(); ++at) widths[at] = std::max(widths[at], row.cells[at].size() + 2);
    }
    const auto line = [&](const std::string& id, const std::string& title, const Words& cells) {
      std::string text = concat(fit(id, id_columns - 2), "  ", fit(title, title_columns));
      for (std::size_t at = 0; at < widths.size(); ++at) text += align_right(cells[at], widths[at]);
      return text;
    };
    std::string text = concat('\n', palette_.bold(line(by_chapter ? "chapter" : "rule", "", table.head)), '\n');
    for (const CoverageTable::Row& row : table.rows)
      text += concat(line(row.id, plain_text(row.title), row.cells),
                     row.has_gap && &row != &table.rows.back() ? palette_.red("  gap") : "", '\n');
    return text + '\n';
  }

  const Coverage& coverage_;
  const Palette& palette_;
  CoverageSummary findings_;
  bool is_brief_;
};

}  // namespace

std::string coverage_text(const Coverage& coverage, const ReportOptions& options) {
  return CoverageText(coverage, options).text();
}

}  // namespace assay
