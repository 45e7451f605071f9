#include "conformance/results/baseline.hpp"

#include <set>

#include "conformance/common/toml.hpp"

namespace assay {
namespace {

Words stale_entries(const Baseline& baseline, const Words& all_ids) {
  const std::set<std::string_view> known(all_ids.begin(), all_ids.end());
  Words stale;
  for (const auto& [id, remark] : baseline.failures) {
    if (!known.contains(id) && !baseline.findings.contains(id)) stale.push_back(id);
  }
  return stale;
}

}  // namespace

Baseline parse_baseline(std::string_view text, const std::string& file_name, const Results& run) {
  const Toml top = Toml::parse(text, file_name);
  top.allow_only({"format", "language", "stage", "dialect", "failures", "findings"});
  const auto matching = [&](std::string_view key, const std::string& wanted) {
    const Toml value = top.at(key);
    if (value.text() != wanted) {
      value.fail(concat("the baseline is for ", key, ' ', quote(value.text()), ", and this run for ", quote(wanted)));
    }
    return wanted;
  };
  Baseline baseline{matching("language", run.language), matching("stage", run.stage), matching("dialect", run.dialect)};
  if (const auto failures = top.find("failures")) {
    for (const Toml& entry : failures->entries()) baseline.failures.emplace(entry.key(), entry.text());
  }
  if (const auto findings = top.find("findings")) {
    for (const Toml& entry : findings->entries()) baseline.findings.emplace(entry.key(), entry.text());
  }
  return baseline;
}

std::string write_baseline(const Baseline& baseline) {
  std::string text = concat(
      "# Known failures, for assay run --baseline.\nformat = 1\nlanguage = ", toml_string(baseline.language),
      "\nstage = ", toml_string(baseline.stage), "\ndialect = ", toml_string(baseline.dialect), "\n\n[failures]\n");
  for (const auto& [id, remark] : baseline.failures) text += concat(toml_string(id), " = ", toml_string(remark), '\n');
  if (!baseline.findings.empty()) text += "\n[findings]\n";
  for (const auto& [id, file] : baseline.findings) text += concat(toml_string(id), " = ", toml_string(file), '\n');
  return text;
}

bool expects(const Baseline& baseline, const std::string& id, Verdict verdict) {
  const auto entry = baseline.failures.find(id);
  if (entry == baseline.failures.end()) return false;
  if (!is_abnormal(verdict) || !contains(verdicts.names, entry->second)) return true;
  // Which limit an endless loop meets first depends on the machine.
  const Verdict known = verdicts.parse(entry->second, {});
  return is_abnormal(known) && (known == Verdict::Crash) == (verdict == Verdict::Crash);
}

void update_baseline(Baseline& baseline, const Results& results) {
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    const CaseRecord& record = results.cases[index];
    const Verdict verdict = results.implementations.front().cases[index].verdict;
    if (verdict == Verdict::Pass) baseline.failures.erase(record.id);
    if (!is_failure(verdict) || !results.counts(record)) continue;
    const auto [entry, is_new] = baseline.failures.try_emplace(record.id);
    if (is_new || contains(verdicts.names, entry->second)) entry->second = verdicts.of(verdict);
  }
}

void lift_baseline(Implementation& implementation) {
  implementation.stale.clear();
  for (CaseResult& result : implementation.cases) {
    if (result.verdict == Verdict::UnexpectedPass) result.detail.clear();
    result.verdict = result.own_verdict();
    result.was.clear();
  }
}

void apply_baseline(const Baseline& baseline, Results& results, const Words& all_ids) {
  Implementation& implementation = results.implementations.front();
  for (const std::string& id : stale_entries(baseline, all_ids)) implementation.stale.push_back(printable(id));
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    const auto entry = baseline.failures.find(results.cases[index].id);
    if (entry == baseline.failures.end()) continue;
    CaseResult& result = implementation.cases[index];
    const std::string_view now = verdicts.of(result.verdict);
    if (is_failure(result.verdict) && contains(verdicts.names, entry->second) && entry->second != now) {
      result.was = entry->second;
    }
    if (is_failure(result.verdict) && expects(baseline, entry->first, result.verdict))
      result.verdict = Verdict::ExpectedFailure;
    if (result.verdict != Verdict::Pass) continue;
    result.verdict = Verdict::UnexpectedPass;
    result.detail = "passes, but the baseline expects it to fail";
  }
}

}  // namespace assay
