#include "conformance/results/students_view.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "conformance/results/weights.hpp"

namespace assay {
namespace {

std::string plain_verdict(Verdict verdict) {
  switch (verdict) {
    case Verdict::Pass: return "";
    case Verdict::WrongOutput: return "gave the wrong result on a hidden test";
    case Verdict::MissedError: return "missed the error in a hidden test";
    case Verdict::FalseError: return "rejected a hidden test that is valid";
    case Verdict::WrongPhase: return "found the error in a hidden test too late or too early";
    case Verdict::Crash: return "crashed on a hidden test";
    case Verdict::Timeout: return "did not end in time on a hidden test";
    case Verdict::OutputLimit: return "wrote too much on a hidden test";
    case Verdict::MemoryLimit: return "took too much memory on a hidden test";
    case Verdict::Skipped: return "a hidden test";
    default: return "did not pass a hidden test";
  }
}

/// With no specification a rule has the name of a file or a folder, which may be a hidden test's own.
void rename_hidden_rules(Results& results) {
  std::set<std::string> open;
  std::set<std::string> used;
  for (const CaseRecord& record : results.cases) (record.hidden ? used : open).insert(record.rule);
  Words taken = names_of(results.rules, &Rule::id);
  std::erase(taken, "hidden");
  if (open.contains("hidden")) taken.emplace_back("hidden");
  std::map<std::string, std::string> names;
  std::vector<Rule> rules;
  Weights weights;
  for (Rule rule : results.rules) {
    const auto weight = results.weights.find(rule.id);
    if (!rule.has_own_title() && rule.text.empty() && !open.contains(rule.id)) {
      if (!used.contains(rule.id)) continue;
      std::string& name = names[rule.id];
      rule.id = rule.title = name = taken.emplace_back(unused_name("hidden", taken));
      rule.obligations.clear();
    }
    if (weight != results.weights.end()) weights[rule.id] = weight->second;
    rules.push_back(std::move(rule));
  }
  if (!results.weights.empty() && weights.empty()) weights["default"] = default_weight;
  results.rules = Rules(std::move(rules));
  results.weights = std::move(weights);

  const auto rename = [&](std::string& id) {
    if (const auto found = names.find(id); found != names.end()) id = found->second;
  };
  for (CaseRecord& record : results.cases) rename(record.rule);
  for (Implementation& implementation : results.implementations) {
    for (Cause& cause : implementation.causes) {
      rename(cause.rule);
      std::ranges::for_each(cause.rivals, rename);
    }
  }
}

/// Keeps the last part of each full path.
void drop_folders(std::string& text) {
  static const Pattern folders(R"((?m)(?:^|[\s'"`(=])(/(?:[^\s/'"`:]+/)+))");
  std::string kept;
  const char* next = text.data();
  for (const std::string_view path : folders.find_all(text)) {
    kept.append(next, path.begin());
    next = path.data() + path.size();
  }
  text = kept + next;
}

void withhold_from(Implementation& implementation, const std::vector<CaseRecord>& records) {
  for (std::size_t index = 0; index < records.size(); ++index) {
    if (!records[index].hidden) continue;
    CaseResult& result = implementation.cases[index];
    std::vector<Defect> defects = std::move(result.defects);
    for (Defect& defect : defects) defect.subtype.clear();
    result = {.verdict = result.verdict,
              .detail = plain_verdict(result.verdict),
              .unrun = result.unrun,
              .not_given = result.not_given,
              .forgiven = result.forgiven,
              .defects = std::move(defects)};
  }
  const auto is_shown = [&](std::size_t index) { return !records[index].hidden; };
  for (Cause& cause : implementation.causes) {
    std::ranges::stable_partition(cause.cases, is_shown);
    const auto shown = static_cast<std::size_t>(std::ranges::count_if(cause.cases, is_shown));
    cause.proofs = std::clamp<std::size_t>(shown, 1, cause.proofs);
    if (shown > 0) continue;
    cause.details.clear();
    cause.obligations.clear();
    if (!cause.title.empty()) cause.title = "fails hidden cases";
  }
  implementation.stale.clear();

  // Probes are hidden cases only where there are no others.
  const auto could_probe = [](const CaseRecord& record) { return !record.hidden && record.kind == Kind::Behaviour; };
  if (std::ranges::any_of(records, could_probe)) return;
  implementation.command.clear();
  if (implementation.problem.starts_with(runs_no_program)) implementation.problem = runs_no_program;
}

}  // namespace

Results without_hidden(Results results) {
  if (std::ranges::none_of(results.cases, &CaseRecord::hidden)) return results;
  results.remarks.clear();  // They may name tests.
  for (Implementation& implementation : results.implementations) withhold_from(implementation, results.cases);
  rename_hidden_rules(results);
  std::map<std::string, std::size_t> counts;
  for (CaseRecord& record : results.cases) {
    if (!record.hidden) continue;
    record = {.id = concat(record.rule, "/hidden-", ++counts[record.rule]),
              .rule = record.rule,

              .kind = record.kind,
              .required = record.required,
              .hidden = true,
              .position = record.position,

              .is_withheld = true};
  }
  return results;
}

Results for_students(Results results) {
  results = without_hidden(std::move(results));
  results.is_for_students = true;
  results.remarks.clear();
  results.left_out = 0;
  for (Implementation& implementation : results.implementations) {
    implementation.command = implementation.profile = implementation.again = implementation.subject = "";
    implementation.changes.reset();
    std::string& problem = implementation.problem;
    problem.erase(std::min(problem.find(what_to_try), problem.size()));
    drop_folders(problem);
    for (Cause& cause : implementation.causes) cause.advice.clear();
    for (CaseResult& result : implementation.cases) {
      if (result.unrun) result.detail.erase(std::min(result.detail.find(" (see --"), result.detail.size()));
      drop_folders(result.step);
      drop_folders(result.errors);
    }
  }
  return results;
}

}  // namespace assay
