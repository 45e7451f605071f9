#include "conformance/results/students_view.hpp"

#include <algorithm>
#include <map>

namespace assay {
namespace {

void withhold_from(Implementation& implementation, const std::vector<CaseRecord>& records) {
  for (std::size_t index = 0; index < records.size(); ++index) {
    if (!records[index].hidden) continue;
    CaseResult& result = implementation.cases[index];
    std::vector<Defect> defects = std::move(result.defects);
    for (Defect& defect : defects) defect.mark.clear();
    result = {.verdict = result.verdict,
              .detail = concat(verdicts.of(result.verdict), " on a hidden case"),
              .unrun = result.unrun,
              .defects = std::move(defects)};
  }
  const auto is_shown = [&](std::size_t index) { return !records[index].hidden; };
  for (Cause& cause : implementation.causes) {
    std::ranges::stable_partition(cause.cases, is_shown);
    if (is_shown(cause.cases.front())) continue;
    cause.obligations.clear();
    if (!cause.title.empty()) cause.title = "fails hidden cases";
  }
  // Probes are hidden cases only where there are no others.
  const auto could_probe = [](const CaseRecord& record) { return !record.hidden && record.kind == Kind::Behaviour; };
  if (std::ranges::any_of(records, could_probe)) return;
  implementation.command.clear();
  if (implementation.problem.starts_with(runs_no_program)) implementation.problem = runs_no_program;
}

}  // namespace

Results for_students(Results results) {
  if (std::ranges::none_of(results.cases, &CaseRecord::hidden)) return results;
  results.remarks.clear();  // They may name tests.
  for (Implementation& implementation : results.implementations) withhold_from(implementation, results.cases);
  std::map<std::string, std::size_t> counts;
  for (CaseRecord& record : results.cases) {
    if (!record.hidden) continue;
    // Scoring by causes needs the obligations, which no page shows.
    record = {.id = concat(record.rule, "/hidden-", ++counts[record.rule]),
              .rule = record.rule,
              .obligation = record.obligation,
              .kind = record.kind,
              .required = record.required,
              .hidden = true,
              .position = record.position,
              .reaches = record.reaches,
              .is_withheld = true};
  }
  return results;
}

}  // namespace assay
