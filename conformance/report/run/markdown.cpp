#include "conformance/report/class/class_report.hpp"
#include "conformance/report/common/allowance.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/common/markdown_text.hpp"
#include "conformance/report/implementation/rule_outcome.hpp"
#include "conformance/report/run/results_formats.hpp"

namespace assay::markdown {
namespace {

// With the table of rules, these keep a report within the 65,536 characters of a comment on GitHub.
constexpr std::size_t failure_bytes = 30'000;
constexpr std::size_t row_bytes = 55'000;
constexpr std::size_t most_folded_cases = 10;

std::string folded_cases(const ImplementationReport& view, const Cause& cause) {
  const std::size_t others = cause.cases.size() - 1;
  if (others == 0) return "";
  std::string text = concat("<details><summary>", count_of(others, "more failure"), "</summary>\n\n");
  for (std::size_t at = 1; at <= std::min(others, most_folded_cases); ++at) {
    const std::size_t index = cause.cases[at];
    text += concat("- ", code(view.results.cases[index].id), ": ", escaped(view.symptom(index)), '\n');
  }
  if (others > most_folded_cases) text += concat("- and ", others - most_folded_cases, " more\n");
  return text + "\n</details>\n\n";
}

std::string cause_section(const ImplementationReport& view, const Cause& cause) {
  std::string text = concat("## ", escaped(plain_text(view.heading_of(cause))), "\n\n");
  for (const std::string& quotation : view.quotations_of(cause))
    text += concat("> ", escaped(plain_text(quotation)), "\n\n");
  if (!ImplementationReport::doubt_of(cause).empty())
    text += concat(escaped(ImplementationReport::doubt_of(cause)), "\n\n");
  return concat(text, escaped(view.extent_of(cause)), ".\n\n", code_block(excerpt(view.proofs(cause), 6000)),
                folded_cases(view, cause));
}

std::string fraction_right(const VerdictCounts& tally) {
  return tally.total() == 0 ? "-" : concat(tally.right(), '/', tally.total());
}

std::string rule_table(const ImplementationReport& view) {
  std::string text =
      "<details><summary>Rule by rule</summary>\n\n" + table_head({"Rule", "Status", "Counted", "Optional"}, 2);
  for (const RuleSummary& rule : view.summary.rules) {
    const RuleOutcome mark = outcome_of_rule(view, rule);
    const char* stress = mark == RuleOutcome::Blamed ? "**" : "";
    text += table_row({escaped(rule_heading(*rule.rule)), concat(stress, outcome_meanings.of(mark), stress),
                       fraction_right(rule.counted), fraction_right(rule.optional)});
  }
  return text + "\n</details>\n";
}

std::string implementation_report(const ImplementationReport& view) {
  const Implementation& implementation = view.implementation;
  std::string text = concat("# ", code(implementation.name), ": ", escaped(describe_run(view.results)), "\n\n");
  if (view.has_problem())
    return concat(text, "**", view.outcome(), ".** It could not be tested.\n\n", code_block(view.overview()));

  text += concat("**", view.outcome(), ".** ", escaped(view.headline()), "\n\n");
  for (const std::string& line : describe_changes(view.results, implementation)) text += escaped(line) + "\n\n";
  for (const std::string& note : notes_on(view.results, implementation))
    text += concat("Note: ", escaped(note), "\n\n");

  Allowance allowance(failure_bytes);
  std::size_t left_out = 0;
  for (const Cause& cause : implementation.causes) {
    left_out += allowance.is_spent() ? 1 : 0;
    if (!allowance.is_spent()) text += allowance.spend(cause_section(view, cause));
  }
  if (left_out > 0) text += concat("There is no room here for ", count_of(left_out, "more cause"), ".\n\n");
  if (const std::string optional = view.optional_differences(); !optional.empty()) {
    text += concat("Optional cases that differ, and count only under `--strict`: ", escaped(optional), ".\n\n");
  }
  return text + rule_table(view);
}

std::string member_row(const ImplementationReport& member) {
  const std::string name = code(member.implementation.name);
  if (member.has_problem())
    return table_row(
        {name, std::string(member.outcome()), "not tested: " + code(excerpt(member.problem_summary(), 200)), "-"});
  Words labels;
  for (const Cause& cause : member.implementation.causes) labels.push_back(ImplementationReport::label_of(cause));
  return table_row(
      {name, std::string(member.outcome()), escaped(join(labels, ", ")), fraction_right(member.summary.counted)});
}

std::string class_report(const Results& results) {
  const ClassReport all(results);
  std::string text = concat("# ", escaped(describe_run(results)), "\n\n**", all.passes() ? "PASS" : "FAIL", ".** ",
                            all.headline(), "\n\n");
  if (!all.most_broken.empty()) {
    text += table_head({"Most often broken", "Submissions"}, 1);
    for (const auto& [rule, count] : all.most_broken) text += table_row({escaped(rule_heading(*rule)), concat(count)});
    text += '\n';
  }

  text += table_head({"Submission", "Result", "Broken rules and other causes", "Cases"}, 3);
  Allowance allowance(row_bytes);
  std::size_t shown = 0;
  while (shown < all.members.size() && !allowance.is_spent()) text += allowance.spend(member_row(all.members[shown++]));
  if (shown < all.members.size())
    text += concat("\nThere is no room here for ", all.members.size() - shown, " more.\n");
  return text;
}

}  // namespace
}  // namespace assay::markdown

std::string assay::markdown_report(const Results& results, const ReportOptions& /*options*/) {
  if (results.implementations.size() > 1) return markdown::class_report(results);
  return markdown::implementation_report(ImplementationReport(results, results.implementations.front()));
}
