#include <nlohmann/json.hpp>

#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/coverage/coverage_summary.hpp"

namespace assay {
namespace {

using CoverageJson = nlohmann::ordered_json;
constexpr int coverage_format = 1;

CoverageJson share_json(const Share& share) { return {{"reached", share.part}, {"total", share.whole}}; }

CoverageJson reach_json(const Reach& reach) {
  CoverageJson figures{{"all", share_json(reach.all)}, {"required", share_json(reach.required)}};
  for (const Kind kind : kinds.values()) {
    figures[std::string(kinds.of(kind))] = share_json(reach.by_kind.at(static_cast<std::size_t>(kind)));
  }
  return figures;
}

CoverageJson tests_json(const Coverage& coverage, const TestCounts& counts) {
  CoverageJson tests{{"all", counts.all}};
  for (const Kind kind : kinds.values())
    tests[std::string(kinds.of(kind))] = counts.by_kind.at(static_cast<std::size_t>(kind));
  for (std::size_t which = 0; which < counts.passed.size(); ++which) {
    const auto passed_json = [](const Share& share) {
      return CoverageJson{{"passed", share.part}, {"run", share.whole}};
    };
    CoverageJson& passed =
        tests["results"][coverage.implementations[which]] = {{"all", passed_json(counts.passed[which].all)}};
    for (const Kind kind : kinds.values())
      passed[std::string(kinds.of(kind))] =
          passed_json(counts.passed[which].by_kind.at(static_cast<std::size_t>(kind)));
  }
  return tests;
}

CoverageJson rule_json(const Coverage& coverage, const RuleCoverage& covered) {
  CoverageJson obligations = CoverageJson::array();
  for (const auto& [obligation, reached_by, own, hides_phase] : covered.obligations) {
    Words ids;
    for (const std::size_t index : reached_by) ids.push_back(printable(coverage.witnesses[index].id));
    obligations.push_back({{"id", obligation.id},
                           {"kind", kinds.of(obligation.kind)},
                           {"required", obligation.required},
                           {"own", own},
                           {"reached_by", ids}});
    if (hides_phase) obligations.back()["hides_phase"] = true;
  }
  const Share reach = reach_of(covered).all;
  return {{"id", covered.rule.id},
          {"title", printable(covered.rule.title)},
          {"required", covered.rule.required},
          {"reached", reach.part},
          {"total", reach.whole},
          {"chapter", covered.rule.chapter},
          {"needs_no_test", covered.rule.needs_no_test},
          {"tests", tests_json(coverage, {coverage, {&covered}})},
          {"obligations", std::move(obligations)}};
}

CoverageJson mutants_json(const std::vector<MutantOutcome>& mutants, const CoverageSummary& findings) {
  const auto ids_of = [](const std::vector<const MutantOutcome*>& some) {
    Words ids;
    for (const MutantOutcome* mutant : some) ids.push_back(mutant->id);
    return ids;
  };
  const auto text_or_null = [](const std::string& text) {
    return text.empty() ? CoverageJson() : CoverageJson(printable(text));
  };
  CoverageJson outcomes = CoverageJson::array();
  for (const MutantOutcome& mutant : mutants) {
    outcomes.push_back({{"id", mutant.id},
                        {"obligation", mutant.obligation},
                        {"killed_by", text_or_null(mutant.killed_by)},
                        {"blamed", text_or_null(mutant.blamed)}});
  }
  const Share blame = blamed_rightly(mutants);
  return {{"survivors", ids_of(findings.survivors)},
          {"total", mutants.size()},
          {"killed", killed_of(mutants).part},
          {"blame_measured", blame.whole},
          {"blamed_rightly", blame.part},
          {"blamed_wrongly", ids_of(findings.misblamed)},
          {"outcomes", std::move(outcomes)}};
}

}  // namespace

std::string coverage_json(const Coverage& coverage, const ReportOptions& /*options*/) {
  const CoverageSummary findings(coverage);
  CoverageJson report{{"format", coverage_format},         {"language", printable(coverage.language)},
                      {"basis", bases.of(coverage.basis)}, {"witnesses", coverage.witnesses.size()},
                      {"gaps", CoverageJson::array()},     {"obligations", reach_json(reach_of(coverage))},
                      {"notes", CoverageJson::array()}};
  for (const Obligation* gap : findings.gaps) report["gaps"].push_back(gap->id);
  for (const RuleCoverage& covered : coverage.rules) {
    if (!coverage.has_own_notation && covered.tests.empty() && !covered.rule.obligations.empty() &&
        !covered.rule.needs_no_test)
      report["gaps"].push_back(covered.rule.id);
  }
  report["stray_tags"] = coverage.stray_tags;
  report["chapters"] = CoverageJson::array();
  for (const auto& [group, rules] : chapters_of(coverage)) {
    const TestCounts counts(coverage, rules);
    report["chapters"].push_back({{"id", group->id},
                                  {"title", printable(group->title)},
                                  {"reached", counts.reach.all.part},
                                  {"total", counts.reach.all.whole},
                                  {"tests", tests_json(coverage, counts)}});
  }
  for (const std::string& note : coverage.notes) report["notes"].push_back(printable(note));
  if (coverage.mutants) report["mutants"] = mutants_json(*coverage.mutants, findings);
  report["rules"] = CoverageJson::array();
  for (const RuleCoverage& covered : coverage.rules) report["rules"].push_back(rule_json(coverage, covered));
  return report.dump(1) + '\n';
}

}  // namespace assay
