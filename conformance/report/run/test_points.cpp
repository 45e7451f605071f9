#include "conformance/report/run/test_points.hpp"

#include "conformance/report/common/allowance.hpp"

namespace assay {
namespace {

// Together these keep a report under the 30 MB that GitLab takes.
constexpr std::size_t most_test_points = 40'000;
constexpr std::size_t test_detail_bytes = 2'000'000;

TestPoint point_of_case(const Findings& findings, std::size_t index, Allowance& allowance) {
  const CaseRecord& record = findings.results.cases[index];
  const Standing standing = findings.standing(index);
  return {.name = record.id,
          .rule = record.rule,
          .standing = standing,
          .verdict = verdicts.of(findings.implementation.cases[index].verdict),
          .message = findings.symptom(index),
          .details = has_evidence(standing) && !allowance.is_spent() ? allowance.spend(findings.failure(index)) : "",
          .place = record.place};
}

TestPoint point_of_rule(const Findings& findings, const RuleSummary& rule, Allowance& allowance) {
  TestPoint point = point_of_case(findings, findings.cases_by_blame(rule).front(), allowance);
  const Tally& tally = shown_tally(rule);
  if (!fails_run(point.standing) && rule.status() == RuleStatus::Pass) point = {"", point.rule, Standing::Passed};
  point.message = concat(tally.right(), " of ", tally.total(), " pass; ", point.name, ": ", point.message);
  point.name = "rule " + point.rule;
  return point;
}

}  // namespace

std::vector<TestPoint> test_points(const Findings& findings) {
  if (findings.has_problem()) {
    return {{"can be tested", "", Standing::Unrun, "problem", findings.headline(), findings.overview()}};
  }
  const Results& results = findings.results;
  Allowance allowance(test_detail_bytes / results.implementations.size());
  std::vector<TestPoint> points;
  if (results.cases.size() * results.implementations.size() <= most_test_points) {
    for (const std::size_t index : findings.cases_by_blame())
      points.push_back(point_of_case(findings, index, allowance));
  } else {
    for (const RuleSummary* rule : findings.rules_by_blame())
      points.push_back(point_of_rule(findings, *rule, allowance));
  }
  return points;
}

}  // namespace assay
