#include <fmt/format.h>

#include "conformance/report/class/class_findings.hpp"
#include "conformance/report/run/results_formats.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

constexpr std::size_t csv_excerpt_bytes = 200;

bool starts_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
  // The last four are the full-width forms, which spreadsheets in some locales take too.
  constexpr std::array<std::string_view, 8> signs{"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

/// On one line. An apostrophe goes before a formula, also after a semicolon, where some locales start a new cell.
std::string csv_field(std::string_view bytes) {
  const auto is_plain = [](char byte) { return is_alphanumeric(byte) || has_text("./-_", {&byte, 1}); };
  if (std::ranges::all_of(bytes, is_plain) && !bytes.starts_with('-')) return std::string(bytes);

  const std::string line = printable(replace_all(replace_all(bytes, "\n", "\\n"), "\t", "\\t"));
  std::string field = "\"";
  for (std::size_t at = 0; at < line.size(); ++at) {
    if ((at == 0 || line[at - 1] == ';') && starts_formula(std::string_view(line).substr(at))) field += '\'';
    field.append(line[at] == '"' ? 2 : 1, line[at]);
  }
  return field + '"';
}

std::string csv_row(Words fields) {
  for (std::string& field : fields) field = csv_field(field);
  return join(fields, ",") + "\r\n";
}

std::string case_row(const Findings& findings, std::size_t index) {
  const CaseRecord& record = findings.results.cases[index];
  const CaseResult& result = findings.implementation.cases[index];
  return csv_row({findings.implementation.name, record.id, record.rule, std::string(kinds.of(record.kind)),
                  findings.results.counts(record) ? "yes" : "no", std::string(verdicts.of(result.verdict)),
                  fails_run(findings.standing(index)) ? "yes" : "no",
                  findings.cause_of(index) == nullptr ? "" : Findings::label_of(*findings.cause_of(index)),
                  result.detail, excerpt(result.expected, csv_excerpt_bytes), excerpt(result.actual, csv_excerpt_bytes),
                  result.ending});
}

/// A cell is a share, since a spreadsheet would read "3/4" as a date.
std::string matrix_row(const Findings& member, const std::vector<std::size_t>& columns, const Weights& weights) {
  const Scorecard card = member.scorecard();
  const Score score = card.total(weights);
  const Tally& counted = member.summary.counted;
  Words fields{member.implementation.name,
               member.summary.passes ? "pass" : "fail",
               fmt::format("{}", score.earned),
               fmt::format("{}", score.possible),
               concat(member.has_problem() ? 0 : counted.right()),
               concat(counted.total()),
               join(member.implementation.blame(), " "),
               excerpt(member.problem_summary(), csv_excerpt_bytes)};
  for (const std::size_t column : columns) {
    const RuleSummary& rule = member.summary.rules[column];
    const double share =
        member.has_problem() || card.is_scored(rule) ? card.share_of(rule) : share_right(rule.optional);
    fields.push_back(!member.has_problem() && shown_tally(rule).total() == 0 ? "" : fmt::format("{}", share));
  }
  return csv_row(std::move(fields));
}

}  // namespace

std::string csv_report(const Results& results, const ReportOptions& /*options*/) {
  std::string text = csv_row({"implementation", "case", "rule", "kind", "counts", "verdict", "fails", "cause", "detail",
                              "expected", "actual", "ending"});
  for (const Implementation& implementation : results.implementations) {
    const Findings findings(results, implementation);
    if (findings.has_problem()) {
      text += csv_row({implementation.name, "", "", "", "yes", "problem", "yes", "", findings.headline(), "", "", ""});
    } else {
      for (const std::size_t index : findings.cases_by_blame()) text += case_row(findings, index);
    }
  }
  return text;
}

std::string matrix_report(const Results& results, const ReportOptions& options) {
  const ClassFindings all(results);
  Words head{"submission", "result", "score", "max_score", "passed", "counted", "blame", "problem"};
  for (const std::size_t column : all.columns) {
    const auto scores = [&](const Findings& member) {
      return is_scored(member.implementation, member.summary, member.summary.rules[column]);
    };
    head.push_back(
        concat("rule ", all.rule_at(column).id, std::ranges::any_of(all.members, scores) ? "" : " (optional)"));
  }
  std::string text = csv_row(std::move(head));
  for (const Findings& member : all.members) text += matrix_row(member, all.columns, options.weights);
  return text;
}

}  // namespace assay
