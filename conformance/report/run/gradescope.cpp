#include <span>

#include <nlohmann/json.hpp>

#include "conformance/report/class/class_report.hpp"
#include "conformance/report/common/allowance.hpp"
#include "conformance/report/run/results_formats.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

constexpr std::size_t gradescope_detail_bytes = 200'000;
constexpr std::size_t most_failures_in_full = 3;
constexpr std::size_t most_failures_listed = 20;

nlohmann::ordered_json gradescope_test(std::string_view name, const Score& score, bool passed,
                                       std::string_view output) {
  return {{"name", printable(name)},
          {"score", rounded(score.earned)},
          {"max_score", rounded(score.possible)},
          {"status", passed ? "passed" : "failed"},
          {"output", printable_lines(output)},
          {"name_format", "text"},
          {"output_format", "text"}};
}

bool is_proof(const ImplementationReport& view, std::size_t index) {
  const Cause* cause = view.cause_of(index);
  return cause != nullptr && contains(std::span(cause->cases).first(cause->proofs), index);
}

/// A rule's own failures come in full; those that another rule explains take a line each.
std::string feedback_on(const ImplementationReport& view, const RuleSummary& rule, Allowance& allowance) {
  if (view.has_problem()) return view.headline();
  std::string text = concat(rule.counted.right(), " of ", rule.counted.total(), " cases pass.\n");
  std::size_t listed = 0;
  for (const std::size_t index : view.cases_by_blame(rule)) {
    if (view.standing(index) >= Standing::Skipped || ++listed > most_failures_listed) continue;
    if ((view.is_blamed_on(index, *rule.rule) || is_proof(view, index)) && listed <= most_failures_in_full &&
        !allowance.is_spent()) {
      text += concat('\n', allowance.spend(view.failure(index)), '\n');
    } else {
      text += concat(view.results.cases[index].id, ": ", view.symptom(index), '\n');
    }
  }
  return listed > most_failures_listed ? concat(text, "and ", listed - most_failures_listed, " more\n") : text;
}

void grade_one(const ImplementationReport& view, nlohmann::ordered_json& report) {
  std::string output = view.overview();
  const Scorecard card = view.scorecard();
  if (const std::string optional = view.optional_differences(); !optional.empty()) {
    output += concat("Optional cases that differ, and cost no points: ", optional, '\n');
  }
  report["score"] = rounded(card.total().earned);
  report["output"] = printable_lines(output);
  // With no score, Gradescope shows a fault of the autograder, and not a mark.
  if (view.implementation.lacks_mark()) return void(report.erase("score"));

  Allowance allowance(gradescope_detail_bytes);
  for (const RuleSummary* rule : view.rules_by_blame()) {
    if (!is_scored(*rule)) continue;
    const bool passed = !view.has_problem() && rule->counted.right() == rule->counted.scored();
    report["tests"].push_back(
        gradescope_test(rule_heading(*rule->rule), card.of(*rule), passed, feedback_on(view, *rule, allowance)));
    report["tests"].back()["number"] = rule->rule->id;
  }
}

void grade_several(const ClassReport& all, nlohmann::ordered_json& report) {
  report.erase("score");
  report["output"] = all.headline();
  for (const ImplementationReport& member : all.members) {
    report["tests"].push_back(gradescope_test(member.implementation.name, member.scorecard().total(),
                                              member.summary.passes, member.headline()));
    if (member.implementation.lacks_mark()) report["tests"].back().erase("score");
  }
}

}  // namespace

std::string gradescope_report(const Results& results, const ReportOptions& /*options*/) {
  nlohmann::ordered_json report{
      {"score", 0}, {"output", ""}, {"output_format", "text"}, {"tests", nlohmann::ordered_json::array()}};
  if (results.implementations.size() > 1) {
    grade_several(ClassReport(results), report);
  } else {
    grade_one(ImplementationReport(results, results.implementations.front()), report);
  }
  return report.dump(1) + '\n';
}

}  // namespace assay
