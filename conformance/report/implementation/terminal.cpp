#include "conformance/report/implementation/terminal.hpp"

#include <map>

#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

constexpr std::size_t title_width = 44;
constexpr std::size_t cell_width = 10;
constexpr std::size_t most_symptoms_shown = 3;

class TerminalReport {
 public:
  TerminalReport(const Results& results, const Implementation& implementation, const Palette& palette,
                 bool every_failure)
      : results_(results),
        implementation_(implementation),
        palette_(palette),
        every_failure_(every_failure),
        summary_(summarise(results, implementation)) {}

  std::string text() const {
    std::string text = palette_.bold(concat("Testing ", implementation_.name, ": ", describe_run(results_))) + '\n';
    if (!implementation_.problem.empty()) return text + problem();

    text += concat("Run as: ", implementation_.command, "\nProfile: ", implementation_.profile, ".\n");
    text += headline();
    for (const Cause& cause : implementation_.causes) text += section(cause);
    text += optional_failures() + table();
    for (const std::string& note : notes_on(results_, implementation_))
      text += concat(palette_.yellow("Note: "), note, '\n');
    const std::string score = describe_score(results_, summary_);
    return concat(text, summary_.passes ? palette_.green("PASS") : palette_.red("FAIL"), "  ", score, ".\n");
  }

 private:
  std::string problem() const {
    const std::string_view all = implementation_.problem;
    const std::size_t first_end = std::min(all.find('\n'), all.size());
    return concat(indent(all.substr(std::min(first_end + 1, all.size())), "  | "), palette_.red("FAIL"), "  ",
                  all.substr(0, first_end), '\n');
  }

  std::string headline() const {
    const Words rules = names_of(implementation_.causes, &Cause::rule);
    if (rules.empty()) return "";
    return concat('\n', count_of(summary_.counted.failed, "failure"),
                  rules.size() == 1 ? "; the broken rule: " : "; the broken rules, likeliest first: ",
                  palette_.bold(join(rules, ", ")), '\n');
  }

  std::string failure(std::size_t index) const {
    const CaseRecord& record = results_.cases[index];
    const CaseResult& result = implementation_.cases[index];
    return concat("  ", palette_.bold(record.id), ": ", palette_.red(result.detail),
                  palette_.dim(concat(" [", verdicts.of(result.verdict), ']')), '\n',
                  indent(describe_failure(implementation_, record, result), "    "));
  }

  std::string section(const Cause& cause) const {
    const Rule& rule = results_.rule(cause.rule);
    const Tally& tally = std::ranges::find(summary_.rules, &rule, &RuleSummary::rule)->counted;
    std::string text = concat('\n', palette_.bold(concat("rule ", rule.id, "  ", plain_text(rule.title))), "    ",
                              palette_.red(concat(tally.failed, " of ", count_of(tally.total(), "case"),
                                                  tally.failed == 1 ? " fails" : " fail")),
                              '\n');
    for (const Obligation& obligation : rule.obligations) {
      if (contains(cause.obligations, obligation.id)) text += palette_.dim("  - " + plain_text(obligation.text)) + '\n';
    }

    // The shortest of the rule's own cases for each way of failing; the others fold.
    std::vector<Verdict> shown;
    std::map<std::string, std::size_t> folded;
    for (const std::size_t index : cause.cases) {
      const Verdict verdict = implementation_.cases[index].verdict;
      const bool is_news =
          results_.cases[index].rule == rule.id && !contains(shown, verdict) && shown.size() < most_symptoms_shown;
      if (every_failure_ || shown.empty() || is_news) {
        shown.push_back(verdict);
        text += failure(index);
      } else {
        ++folded[results_.cases[index].rule];
      }
    }
    return text + folded_line(rule, folded);
  }

  std::string folded_line(const Rule& blamed, const std::map<std::string, std::size_t>& folded) const {
    Words parts;
    Words consequences;
    if (folded.contains(blamed.id)) parts.push_back(concat(folded.at(blamed.id), " more of this rule"));
    for (const Rule& rule : results_.rules) {
      if (&rule != &blamed && folded.contains(rule.id))
        consequences.push_back(concat(rule.id, " (", folded.at(rule.id), ')'));
    }
    if (!consequences.empty()) parts.push_back("as a consequence, cases of " + join(consequences, ", "));
    return parts.empty() ? "" : palette_.dim("  Also failing: " + join(parts, "; ")) + '\n';
  }

  /// These decide nothing, so each rule gets one line, unless the user asked for them.
  std::string optional_failures() const {
    const bool in_full = every_failure_ || summary_.counted.total() == 0;
    std::string text;
    for (const RuleSummary& rule : summary_.rules) {
      for (const std::size_t index : rule.cases) {
        const CaseResult& result = implementation_.cases[index];
        if (results_.counts(results_.cases[index]) || !is_failure(result.verdict)) continue;
        const std::string others = rule.optional.failed > 1 ? concat(" (and ", rule.optional.failed - 1, " more)") : "";
        text += in_full ? failure(index) : concat("  ", results_.cases[index].id, ": ", result.detail, others, '\n');
        if (!in_full) break;
      }
    }
    return text.empty() ? "" : "\nOptional cases that differ, and count only under --strict:\n" + text;
  }

  std::string cell(const Tally& tally, bool counts) const {
    if (tally.total() == 0) return palette_.dim(align_right("-", cell_width));
    const std::string text = align_right(concat(tally.right(), '/', tally.total()), cell_width);
    if (tally.passed == tally.total()) return palette_.green(text);
    return counts && !tally.is_clean() ? palette_.red(text) : palette_.yellow(text);
  }

  std::string table() const {
    std::size_t id_width = 4;
    for (const RuleSummary& rule : summary_.rules) id_width = std::max(id_width, rule.rule->id.size());
    const bool has_optional = summary_.optional.total() > 0;

    std::string head = fit("rule", id_width + 2 + title_width);
    for (const std::string_view kind : kinds.names) head += align_right(kind, cell_width);
    std::string text =
        concat('\n', palette_.bold(head + (has_optional ? align_right("optional", cell_width) : "")), '\n');
    for (const RuleSummary& rule : summary_.rules) {
      if (rule.status() == RuleStatus::Skipped) continue;
      text += fit(rule.rule->id, id_width + 2) + fit(plain_text(rule.rule->title), title_width);
      for (const Tally& tally : rule.counted_by) text += cell(tally, true);
      if (has_optional) text += cell(rule.optional, false);
      text += rule.status() == RuleStatus::Fail ? palette_.red("  fail") + '\n' : "\n";
    }
    return text + '\n';
  }

  const Results& results_;
  const Implementation& implementation_;
  const Palette& palette_;
  bool every_failure_;
  Summary summary_;
};

}  // namespace

std::string terminal_report(const Results& results, const Implementation& implementation, const Palette& palette,
                            bool every_failure) {
  return TerminalReport(results, implementation, palette, every_failure).text();
}

}  // namespace assay
