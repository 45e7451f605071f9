#include "fuzz/cli/findings_report.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "conformance/results/records.hpp"

namespace assay {

Cases known_findings(const Baseline& baseline, const Setting& setting, const Path& folder) {
  std::error_code ignored;
  Suite suite = std::filesystem::is_directory(folder, ignored) ? load_suite(setting.language, {folder}) : Suite();
  std::erase_if(suite, [&](const CaseDefinition& saved) {
    return !baseline.failures.contains(saved.id) || baseline.findings.contains(saved.id);
  });
  for (const auto& [id, text] : baseline.findings) {
    if (baseline.failures.contains(id))
      std::ranges::move(parse_cases(text, "the baseline's " + id, setting.language), std::back_inserter(suite));
  }
  return cases_of(suite, setting);
}

void add_findings(Results& results, const fuzz::CampaignResult& campaign, const FuzzSetup& setup) {
  Implementation& tested = results.implementations.front();
  tested.name = setup.name();
  tested.command = setup.calibration().command_line;
  tested.profile = describe(setup.calibration().profile);
  for (const fuzz::Finding& finding : campaign.findings) {
    CaseRecord& record = results.cases.emplace_back(record_case(finding.as_case()));
    record.position = tested.cases.size();
    record.required = true;
    record.reaches = finding.paired.prediction.reached;
    record.breaks = finding.paired.prediction.broken;
    tested.cases.push_back(
        record_result(finding.as_case(), setup.comparer().setting, finding.paired.judgement, finding.paired.seen));
    if (finding.is_known) continue;
    Cause& cause = tested.causes.emplace_back(finding.cause);
    cause.cases = {record.position};
    if (cause.title.empty()) cause.rule = record.rule;
  }
  const std::size_t agreed = campaign.progress.ran - campaign.progress.failed;
  if (agreed == 0) return;
  results.cases.push_back(
      {.id = "programs-that-agree", .rule = results.rules.all().front().id, .position = tested.cases.size()});
  tested.cases.push_back({.verdict = Verdict::Pass, .detail = count_of(agreed, "program")});
}

std::string describe_progress(const fuzz::Progress& progress, double seconds) {
  return fmt::format("{} in {:.1f} s ({:.0f} a second), {}% valid, {} failing; {}", count_of(progress.ran, "program"),
                     seconds, static_cast<double>(progress.ran) / std::max(seconds, 0.001),
                     100 * progress.valid / std::max<std::size_t>(progress.generated, 1), progress.failed,
                     count_of(progress.findings, "finding"));
}

std::string describe_reach(const fuzz::Progress& progress, const Specification& spec) {
  std::size_t all = 0;
  for (const Rule& rule : spec.rules) all += rule.obligations.size();
  Words reached;
  if (progress.obligations > 0) {
    reached.push_back(concat(progress.obligations, all == 0 ? "" : concat(" of ", all), " obligations, in ",
                             count_of(progress.pairs, "pair")));
  }
  if (progress.shapes > 0) reached.push_back(concat(progress.shapes, " arrangements of tokens"));
  std::string text = reached.empty() ? "" : concat("Reached: ", join(reached, "; "), ".\n");
  if (progress.shapes > 0)
    text += concat("Made: ", count_of(progress.generated, "program"), ", of which the reference accepted ",
                   progress.valid, " and ", progress.ran, " were compared.\n");
  if (progress.crashed + progress.endless + progress.varied == 0) return text;
  return concat(text, "Dropped: the reference crashed on ", progress.crashed, ", hung on ", progress.endless,
                " and varied on ", progress.varied, " of ", count_of(progress.generated, "program"), ".\n");
}

}  // namespace assay
