#include "conformance/results/baseline.hpp"

#include <functional>
#include <set>
#include <unordered_map>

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

Baseline baseline_from_list(std::string_view text, const Results& run) {
  static const Pattern entry(R"(^\s*(?:(?:FAIL|not ok \d+|-)\s+)?([^\s:#][^\s:]*)(.*))");
  std::unordered_multimap<std::string, const CaseRecord*> by_name;
  for (const CaseRecord& record : run.cases) {
    const std::string plain = record.id.substr(0, record.id.rfind(variant_mark));
    for (const std::string& name :
         std::set{record.id, plain, record.place.file, Path(record.place.file).replace_extension().string()})
      by_name.emplace(Path(name).filename(), &record);
  }
  const auto share_an_end = [](const std::string& one, const std::string& other) {
    return ('/' + one).ends_with('/' + other) || ('/' + other).ends_with('/' + one);
  };

  Baseline baseline{run.language, run.stage, run.dialect};
  for (const std::string_view line : split_lines(text)) {
    const std::vector<std::string_view> match = entry.find(line);
    if (match.empty()) continue;
    std::vector<const CaseRecord*> found;
    for (const std::string& name : {std::string(trim(line)), std::string(match[1])}) {
      const std::string bare = Path(name).replace_extension();
      for (auto [at, end] = by_name.equal_range(Path(name).filename()); at != end; ++at) {
        const CaseRecord& record = *at->second;
        const std::string plain = record.id.substr(0, record.id.rfind(variant_mark));
        if (name == record.id || share_an_end(name, plain) || share_an_end(bare, plain) ||
            share_an_end(name, record.place.file))
          found.push_back(&record);
      }
    }
    const auto names_variant = [&](const CaseRecord* record) {
      return has_text(record->id, "@") && has_text(match[2], record->id.substr(record->id.rfind(variant_mark) + 1));
    };
    if (std::ranges::any_of(found, names_variant)) std::erase_if(found, std::not_fn(names_variant));
    for (const CaseRecord* record : found) baseline.failures[record->id];
    if (found.empty()) baseline.failures[printable(match[1])];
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
    if (const auto old = baseline.failures.find(record.id);
        verdict == Verdict::Pass && old != baseline.failures.end() && old->second != flaky)
      baseline.failures.erase(old);
    if (!is_failure(verdict) || !results.counts(record)) continue;
    const auto [entry, is_new] = baseline.failures.try_emplace(record.id);
    if (is_new || entry->second.empty() || contains(verdicts.names, entry->second))
      entry->second = verdicts.of(verdict);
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
    if (result.verdict != Verdict::Pass || entry->second == flaky) continue;
    result.verdict = Verdict::UnexpectedPass;
    result.detail = "passes, but the baseline expects it to fail";
  }
}

}  // namespace assay
