#include <fmt/format.h>

#include "conformance/report/class/class_report.hpp"
#include "conformance/report/common/spreadsheet.hpp"
#include "conformance/report/run/results_formats.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

constexpr std::size_t csv_excerpt_bytes = 200;

std::string case_row(const ImplementationReport& view, std::size_t index) {
  const CaseRecord& record = view.results.cases[index];
  const CaseResult& result = view.implementation.cases[index];
  return csv_row({view.implementation.name, record.id, record.rule, std::string(kinds.of(record.kind)),
                  view.results.counts(record) ? "yes" : "no", std::string(verdicts.of(result.verdict)),
                  fails_run(view.standing(index)) ? "yes" : "no",
                  view.cause_of(index) == nullptr ? "" : ImplementationReport::label_of(*view.cause_of(index)),
                  result.detail, excerpt(result.expected, csv_excerpt_bytes), excerpt(result.actual, csv_excerpt_bytes),
                  result.ending});
}

/// A cell is a share, since a spreadsheet would read "3/4" as a date.
Words matrix_row(const ImplementationReport& member, const std::vector<std::size_t>& columns) {
  const Scorecard card = member.scorecard();
  const Score score = card.total();
  const VerdictCounts& counted = member.summary.counted;
  Words fields{member.implementation.name,
               member.summary.unfinished ? "unfinished" : (member.summary.passes ? "pass" : "fail"),
               fmt::format("{}", rounded(score.earned)),
               fmt::format("{}", rounded(score.possible)),
               concat(member.has_problem() ? 0 : counted.right()),
               concat(counted.total()),
               join(member.implementation.blame(), " "),
               excerpt(member.problem_summary(), csv_excerpt_bytes)};
  for (const std::size_t column : columns) {
    const RuleSummary& rule = member.summary.rules[column];
    const double share = member.has_problem() || is_scored(rule) ? card.share_of(rule) : share_right(rule.optional);
    fields.push_back(!member.has_problem() && shown_tally(rule).total() == 0 ? "" : fmt::format("{}", rounded(share)));
  }
  if (!member.implementation.lacks_mark()) return fields;
  fields[2] = fields[4] = "";
  std::fill(fields.end() - std::ssize(columns), fields.end(), "");
  return fields;
}

std::vector<Words> matrix_rows(const ClassReport& all) {
  Words head{"submission", "result", "score", "max_score", "passed", "counted", "blame", "problem"};
  for (const std::size_t column : all.columns) {
    const auto scores = [&](const ImplementationReport& member) { return is_scored(member.summary.rules[column]); };
    head.push_back(
        concat("rule ", all.rule_at(column).id, std::ranges::any_of(all.members, scores) ? "" : " (optional)"));
  }
  std::vector<Words> rows{head};
  for (const ImplementationReport& member : all.members) rows.push_back(matrix_row(member, all.columns));
  return rows;
}

}  // namespace

std::string csv_report(const Results& results, const ReportOptions& /*options*/) {
  std::string text = csv_row({"implementation", "case", "rule", "kind", "counts", "verdict", "fails", "cause", "detail",
                              "expected", "actual", "ending"});
  for (const Implementation& implementation : results.implementations) {
    const ImplementationReport view(results, implementation);
    if (view.has_problem()) {
      text += csv_row({implementation.name, "", "", "", "yes", implementation.unfinished ? "unfinished" : "problem",
                       "yes", "", view.headline(), "", "", ""});
    } else {
      for (const std::size_t index : view.cases_by_blame()) text += case_row(view, index);
    }
  }
  return text;
}

std::string matrix_report(const Results& results, const ReportOptions& /*options*/) {
  std::string text;
  for (const Words& row : matrix_rows(ClassReport(results))) text += csv_row(row);
  return text;
}

std::string excel_report(const Results& results, const ReportOptions& /*options*/) {
  constexpr std::size_t blame_column = 6;
  const ClassReport all(results);
  std::vector<Words> rows = matrix_rows(all);
  rows.front().emplace_back("notes");
  for (std::size_t row = 1; row < rows.size(); ++row)
    rows[row].push_back(join(notes_for_instructor(all.members[row - 1]), " "));
  return excel_table(rows, {0, blame_column});
}

}  // namespace assay
