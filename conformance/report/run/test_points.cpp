#include "conformance/report/run/test_points.hpp"

#include "conformance/report/common/allowance.hpp"

namespace assay {
namespace {

// Together these keep a report under the 30 MB that GitLab takes.
constexpr std::size_t most_test_points = 40'000;
constexpr std::size_t test_detail_bytes = 2'000'000;

TestPoint point_of_case(const ImplementationReport& view, std::size_t index, Allowance& allowance) {
  const CaseRecord& record = view.results.cases[index];
  const Standing standing = view.standing(index);
  return {.name = record.id,
          .rule = record.rule,
          .standing = standing,
          .verdict = verdicts.of(view.implementation.cases[index].verdict),
          .message = view.symptom(index),
          .details = has_evidence(standing) && !allowance.is_spent() ? allowance.spend(view.failure(index)) : "",
          .place = record.place};
}

TestPoint point_of_rule(const ImplementationReport& view, const RuleSummary& rule, Allowance& allowance) {
  TestPoint point = point_of_case(view, view.cases_by_blame(rule).front(), allowance);
  const VerdictCounts& tally = shown_tally(rule);
  if (!fails_run(point.standing) && rule.status() == RuleStatus::Pass) point = {"", point.rule, Standing::Passed};
  point.message = concat(tally.right(), " of ", tally.total(), " pass; ", point.name, ": ", point.message);
  point.name = "rule " + point.rule;
  return point;
}

}  // namespace

std::vector<TestPoint> test_points(const ImplementationReport& view) {
  if (view.has_problem()) {
    return {{"can be tested", "", Standing::Unrun, "problem", view.headline(), view.overview()}};
  }
  const Results& results = view.results;
  Allowance allowance(test_detail_bytes / results.implementations.size());
  std::vector<TestPoint> points;
  if (results.cases.size() * results.implementations.size() <= most_test_points) {
    for (const std::size_t index : view.cases_by_blame()) points.push_back(point_of_case(view, index, allowance));
  } else {
    for (const RuleSummary* rule : view.rules_by_blame()) points.push_back(point_of_rule(view, *rule, allowance));
  }
  return points;
}

}  // namespace assay
