#include "conformance/report/implementation/terminal.hpp"

#include <map>
#include <ranges>
#include <utility>

#include <fmt/format.h>

#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"
#include "conformance/report/implementation/implementation_report.hpp"

namespace assay {
namespace {

constexpr std::size_t widest_title = 44;
constexpr std::size_t cell_width = 10;
constexpr std::size_t most_quotations = 2;
/// Further causes get a line each, until these are mended.
constexpr std::size_t most_causes_in_full = 8;
/// With more causes than this, the report is cut to a screen: this many titles, and one proof.
constexpr std::size_t most_causes_listed = 20;
constexpr std::size_t most_rules_listed = 60;
/// With the report's head and foot, that makes 80. Longer lists have their programs set in columns.
constexpr std::ptrdiff_t most_lines_of_causes = 68;

class TerminalReport {
 public:
  TerminalReport(const Results& results, const Implementation& implementation, const ReportOptions& options)
      : results_(results),
        implementation_(implementation),
        palette_(options.palette),
        every_failure_(options.every_failure),
        hint_(options.hint),

        view_(results, implementation) {}

  std::string text() const {
    std::string text = palette_.bold(concat("Testing ", implementation_.name, ": ", describe_run(results_))) + '\n';
    if (!results_.layout.empty()) text += concat("Layout: ", results_.layout, ".\n");
    for (const std::string& line : describe_conventions(results_, implementation_))
      text += concat('\n', palette_.yellow(line), "\n\n");
    if (!implementation_.problem.empty()) return text + problem();

    text += concat("Run as: ", implementation_.command, "\nProfile: ", implementation_.profile, ".\n");
    text += changes() + headline() + causes() + optional_failures();
    text += implementation_.causes.empty() || every_failure_ ? table() : where_to_go_on();
    for (const std::string& note : notes_on(results_, implementation_))
      text += concat(palette_.yellow("Note: "), note, '\n');
    if (!hint_.empty()) text += palette_.dim(hint_) + '\n';
    const std::string_view outcome = summary_.outcome();
    return concat(text,
                  outcome == "PASS" ? palette_.green(outcome)
                                    : (summary_.passes ? palette_.yellow(outcome) : palette_.red(outcome)),
                  "  ", describe_score(results_, summary_), score_by_causes(), ".\n");
  }

 private:
  std::string problem() const {
    const std::string_view all = implementation_.problem;
    const std::size_t first_end = std::min(all.find('\n'), all.size());
    std::string notes;
    for (const std::string& note : implementation_.remarks) notes += concat(palette_.yellow("Note: "), note, '\n');
    return concat(indent(all.substr(std::min(first_end + 1, all.size())), "  | "), notes,
                  palette_.red(summary_.outcome()), "  ", all.substr(0, first_end), '\n');
  }

  std::string changes() const {
    if (!implementation_.changes) return "";
    std::string text = "\n";
    const std::vector<std::size_t>& broken = implementation_.changes->broken;
    const auto shortest =
        std::ranges::min_element(broken, {}, [&](std::size_t index) { return results_.cases[index].program_bytes; });
    bool is_of_broken = shortest != broken.end();
    for (const std::string& line : describe_changes(results_, implementation_) |
                                       std::views::drop(describe_conventions(results_, implementation_).size())) {
      text += palette_.bold(line) + '\n';
      if (std::exchange(is_of_broken, false)) text += failure(*shortest, false);
    }
    return text;
  }

  std::string headline() const {
    const std::size_t count = implementation_.causes.size();
    if (count == 0) return "";
    return concat('\n',
                  palette_.bold(concat(count_of(summary_.counted.failed, "failure"), ", from ",
                                       count_of(count, "cause"), count == 1 ? ":" : ". In the order to fix them:")),
                  '\n');
  }

  std::string failure(std::size_t index, bool with_command, const std::string& detail = "",
                      Listing program = Listing::Plain) const {
    const auto [record, result] = view_.shown(index);
    return concat("  ", palette_.bold(view_.name_of(index)), ": ",
                  palette_.red(detail.empty() ? result.detail : detail),
                  palette_.dim(concat(" [", verdicts.of(result.verdict), ']')), '\n',
                  indent(with_command ? describe_failure(implementation_, record, result)
                                      : describe_evidence(record, result, program),
                         "    "));
  }

  std::string causes() const {
    const std::string plain = causes(Listing::Plain);
    return every_failure_ || std::ranges::count(plain, '\n') <= most_lines_of_causes ? plain
                                                                                     : causes(Listing::InColumns);
  }

  std::string causes(Listing programs) const {
    std::string text;
    std::size_t number = 0;
    const bool is_crowded = !every_failure_ && implementation_.causes.size() > most_causes_listed;
    const std::size_t shown_in_full = is_crowded ? 1 : most_causes_in_full;
    for (const Cause& cause : implementation_.causes) {
      if (is_crowded && number == most_causes_listed)
        return concat(text, "and ", count_of(implementation_.causes.size() - number, "more cause"), '\n');
      const bool in_full = every_failure_ || number < shown_in_full;
      const std::string heading = printable(view_.heading_of(cause));
      text += concat(
          in_full || number == shown_in_full ? "\n" : "",
          palette_.bold(concat(number + 1, ". ", cause.title.empty() ? plain_text(heading) : heading)),
          palette_.dim(concat(
              "    ", count_of(cause.cases.size(), "failure"),
              cause.counted_elsewhere == 0 ? "" : concat(", and ", cause.counted_elsewhere, " counted elsewhere"),
              in_full || is_crowded ? "" : ", such as " + results_.cases[cause.cases.front()].id)),
          '\n');
      if (in_full) text += details_of(cause, programs);
      ++number;
    }
    return text;
  }

  std::string details_of(const Cause& cause, Listing programs) const {
    std::string text;
    Words quotations = view_.quotations_of(cause);
    if (!every_failure_ && quotations.size() > most_quotations) quotations.resize(most_quotations);
    for (const std::string& quotation : quotations) text += palette_.dim("  - " + plain_text(quotation)) + '\n';
    for (const std::string& detail : cause.details) text += concat("  - ", detail, '\n');
    if (const std::string doubt = ImplementationReport::doubt_of(cause); !doubt.empty())
      text += concat("  ", palette_.yellow(doubt), '\n');
    const std::size_t proofs = implementation_.causes.size() > most_causes_listed ? 1 : cause.proofs;
    for (std::size_t at = 0; at < (every_failure_ ? cause.cases.size() : proofs); ++at) {
      const std::size_t index = cause.cases[at];
      if (at < proofs || view_.cause_of(index) == &cause)
        text += failure(index, every_failure_, at < proofs ? view_.proof_of(cause, index) : "", programs);
    }
    if (every_failure_ || !cause.title.empty()) return text;
    // One rule may be broken in two ways.
    const auto other = std::ranges::find_if(cause.cases, [&](std::size_t index) {
      return results_.cases[index].rule == cause.rule &&
             implementation_.cases[index].verdict != implementation_.cases[cause.cases.front()].verdict;
    });
    return other == cause.cases.end()
               ? text
               : concat(text, "  also ", results_.cases[*other].id, ": ", implementation_.cases[*other].detail, '\n');
  }

  std::string score_by_causes() const {
    if (results_.scoring != Scoring::Causes) return "";
    return fmt::format(". Scored by causes: {}%", points_text(100 * view_.scorecard().total().share(), 100));
  }

  std::string where_to_go_on() const {
    const CaseRecord& first = results_.cases[implementation_.causes.front().cases.front()];
    return concat("\nagain: ", rerun_command(implementation_, first), '\n',
                  palette_.dim("--verbose shows every failure, and the table of rules."), '\n');
  }

  /// These decide nothing, so each rule gets one line, unless the user asked for them.
  std::string optional_failures() const {
    const bool in_full = every_failure_ || summary_.counted.total() == 0;
    if (!in_full && !implementation_.causes.empty()) {
      const std::string rules = view_.optional_differences();
      return rules.empty() ? "" : concat("\nOptional cases that differ, and count only under --strict: ", rules, '\n');
    }
    std::string text;
    for (const RuleSummary& rule : summary_.rules) {
      for (const std::size_t index : rule.cases) {
        const CaseResult& result = implementation_.cases[index];
        if (results_.counts(results_.cases[index]) || !is_failure(result.verdict)) continue;
        const std::string others = rule.optional.failed > 1 ? concat(" (and ", rule.optional.failed - 1, " more)") : "";
        text +=
            in_full ? failure(index, true) : concat("  ", results_.cases[index].id, ": ", result.detail, others, '\n');
        if (!in_full) break;
      }
    }
    return text.empty() ? "" : "\nOptional cases that differ, and count only under --strict:\n" + text;
  }

  std::string cell(const VerdictCounts& tally, bool counts) const {
    if (tally.total() == 0) return palette_.dim(align_right("-", cell_width));
    const std::string text = align_right(concat(tally.right(), '/', tally.total()), cell_width);
    if (tally.passed == tally.total()) return palette_.green(text);
    return counts && !tally.is_clean() ? palette_.red(text) : palette_.yellow(text);
  }

  std::string table() const {
    if (!every_failure_ && summary_.rules.size() > most_rules_listed && !results_.layout.empty())
      return palette_.dim(concat("\n--verbose shows the table of all ", summary_.rules.size(), " rules.")) + '\n';
    const auto has_title = [](const RuleSummary& rule) { return rule.rule->has_own_title(); };
    const std::size_t title_width = std::ranges::any_of(summary_.rules, has_title) ? widest_title : 0;
    std::size_t id_width = 4;
    for (const RuleSummary& rule : summary_.rules) id_width = std::max(id_width, rule.rule->id.size());
    const bool has_optional = summary_.optional.total() > 0;

    std::string head = fit("rule", id_width + 2 + title_width);
    for (const std::string_view kind : kinds.names) head += align_right(kind, cell_width);
    std::string text =
        concat('\n', palette_.bold(head + (has_optional ? align_right("optional", cell_width) : "")), '\n');
    for (const RuleSummary& rule : summary_.rules) {
      if (rule.status() == RuleStatus::Skipped) continue;
      text += fit(rule.rule->id, id_width + 2) + fit(plain_text(title_beside_id(*rule.rule)), title_width);
      for (const VerdictCounts& tally : rule.counted_by) text += cell(tally, true);
      if (has_optional) text += cell(rule.optional, false);
      text += rule.status() == RuleStatus::Fail ? palette_.red("  fail") + '\n' : "\n";
    }
    return text + '\n';
  }

  const Results& results_;
  const Implementation& implementation_;
  const Palette& palette_;
  bool every_failure_;
  std::string hint_;

  ImplementationReport view_;
  const Summary& summary_ = view_.summary;
};

}  // namespace

std::string terminal_report(const Results& results, const Implementation& implementation,
                            const ReportOptions& options) {
  return TerminalReport(results, implementation, options).text();
}

}  // namespace assay
