#include "conformance/report/implementation/implementation_report.hpp"

#include <map>
#include <numeric>

#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"

namespace assay {

ImplementationReport::ImplementationReport(const Results& run, const Implementation& tested)
    : results(run), implementation(tested), summary(summarise(run, tested)), cause_of_(chief_causes(run, tested)) {
  const std::size_t count = results.cases.size();
  for (std::size_t index = 0; index < count; ++index) {
    rank_.push_back((static_cast<std::size_t>(standing(index)) + 1) * count + index);
  }
  std::size_t next = 0;
  for (const Cause& cause : implementation.causes) {
    blamed_.emplace(cause.rule, blamed_.size());
    for (const std::size_t index : cause.cases) {
      if (cause_of_[index] == &cause) rank_[index] = next++;
    }
  }
}

std::string_view ImplementationReport::problem_summary() const {
  return std::string_view(implementation.problem).substr(0, implementation.problem.find('\n'));
}

std::string_view ImplementationReport::problem_evidence() const {
  const std::string_view problem = implementation.problem;
  return problem.substr(std::min(problem_summary().size() + 1, problem.size()));
}

std::string ImplementationReport::headline() const {
  if (has_problem()) return (summary.unfinished ? "Unfinished: " : "Not tested: ") + excerpt(problem_summary(), 300);
  const Words rules = implementation.blame();
  const char* lead = rules.size() == 1 ? "The broken rule: " : "The broken rules, likeliest first: ";
  std::string text = rules.empty() ? "" : concat(lead, join(rules, ", "), ". ");
  for (const Cause& cause : implementation.causes) {
    if (cause.rule.empty()) text += plain_text(heading_of(cause)) + ". ";
  }
  return concat(text, describe_score(results, summary), '.');
}

std::string ImplementationReport::overview() const {
  std::string text = concat(outcome(), ' ', implementation.name, ": ", headline(), '\n');
  if (has_problem()) text += indent(excerpt(problem_evidence(), 3000), "| ");
  for (const std::string& line : describe_changes(results, implementation)) text += line + '\n';
  for (const Cause& cause : implementation.causes) {
    text += concat("- ", plain_text(heading_of(cause)), "; ", extent_of(cause), '.', doubt_of(cause).empty() ? "" : " ",
                   doubt_of(cause), '\n');
  }
  for (const std::string& note : has_problem() ? implementation.remarks : notes_on(results, implementation))
    text += concat("Note: ", note, '\n');
  return text;
}

std::string ImplementationReport::optional_differences() const {
  Words rules;
  for (const RuleSummary& rule : summary.rules) {
    if (!has_problem() && rule.optional.failed > 0)
      rules.push_back(concat(rule.rule->id, " (", rule.optional.failed, ')'));
  }
  return join(rules, ", ");
}

std::vector<std::pair<const Rule*, std::size_t>> ImplementationReport::consequences_of(const Cause& cause) const {
  std::map<const Rule*, std::size_t> counts;  // In the specification's order.
  for (const std::size_t index : cause.cases) {
    if (results.cases[index].rule != cause.rule) ++counts[&results.rule(results.cases[index].rule)];
  }
  return {counts.begin(), counts.end()};
}

std::string ImplementationReport::heading_of(const Cause& cause) const {
  std::string text = describe_cause(results, cause);
  if (cause.title.empty()) return concat("Rule ", cause.rule, text == cause.rule ? "" : ": " + text);
  if (is_letter(text[0])) text[0] = static_cast<char>(text[0] & ~0x20);
  return cause.rule.empty() || results.rule(cause.rule).is_folder ? text : concat(text, " (rule ", cause.rule, ')');
}

std::string ImplementationReport::label_of(const Cause& cause) {
  return cause.rule.empty() ? plain_text(cause.title) : cause.rule;
}

Words ImplementationReport::quotations_of(const Cause& cause) const {
  Words texts;
  if (const Rule* rule = cause.rule.empty() ? nullptr : &results.rule(cause.rule);
      rule != nullptr && !rule->is_folder && rule->has_own_title() && !cause.title.empty() &&
      cause.shape == Shape::Wrong)
    texts.push_back(concat("Rule ", rule->id, ": ", rule->title));
  for (const std::string& id : cause.obligations) {
    const std::vector<Obligation>& all = results.rule(cause.rule).obligations;
    if (const auto found = std::ranges::find(all, id, &Obligation::id);
        found != all.end() && !contains(texts, found->text) && found->text != results.rule(cause.rule).title)
      texts.push_back(found->text);
  }
  return texts;
}

std::string ImplementationReport::doubt_of(const Cause& cause) {
  if (cause.proofs > 1) return "These failures have little in common, so there may be several bugs.";
  return cause.rivals.empty()
             ? ""
             : concat("The cases cannot tell this from a fault in rule ", join(cause.rivals, " or "), '.');
}

std::string ImplementationReport::extent_of(const Cause& cause) const {
  if (!cause.title.empty()) {
    const std::size_t rules = consequences_of(cause).size() + (cause.rule.empty() ? 0 : 1);
    return concat(count_of(cause.cases.size(), "failure"), ", under ", count_of(rules, "rule"),
                  cause.counted_elsewhere == 0 ? "" : concat("; ", cause.counted_elsewhere, " more show it too"));
  }
  std::size_t own = cause.cases.size();
  Words others;
  for (const auto& [rule, count] : consequences_of(cause)) {
    own -= count;
    others.push_back(concat(rule->id, " (", count, ')'));
  }
  return concat(count_of(own, "failure"), " of its own", others.empty() ? "" : "; as a consequence, cases of ",
                join(others, ", "));
}

std::vector<const RuleSummary*> ImplementationReport::rules_by_blame() const {
  std::vector<const RuleSummary*> rules;
  rules.reserve(summary.rules.size());
  for (const RuleSummary& rule : summary.rules) rules.push_back(&rule);
  std::ranges::stable_sort(rules, {}, [&](const RuleSummary* rule) {
    return is_blamed(*rule->rule) ? blamed_.at(rule->rule->id) : blamed_.size();
  });
  return rules;
}

std::vector<std::size_t> ImplementationReport::cases_by_blame() const {
  std::vector<std::size_t> all(results.cases.size());
  std::iota(all.begin(), all.end(), 0);
  return sorted_by_blame(std::move(all));
}

std::vector<std::size_t> ImplementationReport::cases_by_blame(const RuleSummary& rule) const {
  std::vector<std::size_t> indexes = sorted_by_blame(rule.cases);
  // Within a rule, what it is blamed for comes before what another rule is.
  std::ranges::stable_partition(indexes, [&](std::size_t index) { return is_blamed_on(index, *rule.rule); });
  return indexes;
}

std::vector<std::size_t> ImplementationReport::sorted_by_blame(std::vector<std::size_t> indexes) const {
  std::sort(indexes.begin(), indexes.end(), [&](std::size_t a, std::size_t b) { return rank_[a] < rank_[b]; });
  return indexes;
}

Standing ImplementationReport::standing(std::size_t index) const {
  const CaseResult& result = implementation.cases[index];
  const bool counts = results.counts(results.cases[index]);
  switch (result.verdict) {
    case Verdict::Pass: return Standing::Passed;
    case Verdict::ExpectedFailure: return Standing::Known;
    case Verdict::UnexpectedPass: return counts ? Standing::UnexpectedPass : Standing::Passed;
    case Verdict::Skipped: return counts && result.unrun ? Standing::Unrun : Standing::Skipped;
    default: return counts ? Standing::Failed : Standing::Differs;
  }
}

std::string ImplementationReport::symptom(std::size_t index) const {
  std::string detail = excerpt(implementation.cases[index].detail, 200);
  const Cause* cause = cause_of(index);
  const bool follows = cause != nullptr && cause->rule != results.cases[index].rule &&
                       (!cause->rule.empty() || cause->shape != Shape::Wrong);
  const std::string& was = implementation.cases[index].was;
  switch (standing(index)) {
    case Standing::Failed:
      return follows ? concat(detail, cause->rule.empty() ? " (the cause: " : " (a consequence of rule ",
                              label_of(*cause), ')')
                     : detail;
    case Standing::UnexpectedPass: return "passes, but the baseline expects it to fail";
    case Standing::Unrun: return "not run: " + detail;
    case Standing::Known:
      return concat(detail, was.empty() ? " (as the baseline expects)" : concat(" (in the baseline it was ", was, ')'));
    case Standing::Differs: return detail + " (optional, so it does not count)";
    case Standing::Skipped: return detail;
    case Standing::Passed: break;
  }
  return "";
}

std::pair<const CaseRecord&, const CaseResult&> ImplementationReport::shown(std::size_t index) const {
  const auto& shrunk = implementation.cases[index].shrunk;
  if (shrunk && cause_of(index) != nullptr && cause_of(index)->shape != Shape::Habit)
    return {shrunk->record, shrunk->result};
  return {results.cases[index], implementation.cases[index]};
}

std::string ImplementationReport::name_of(std::size_t index) const {
  return results.cases[index].id + (&shown(index).first == &results.cases[index] ? "" : ", shrunk");
}

std::string ImplementationReport::proofs(const Cause& cause) const {
  std::string text;
  for (const std::string& detail : cause.details) text += concat("- ", detail, '\n');
  for (std::size_t at = 0; at < cause.proofs; ++at) text += failure(cause.cases[at]);
  return text;
}

std::string ImplementationReport::proof_of(const Cause& cause, std::size_t index) const {
  const CaseResult& result = shown(index).second;
  if (cause.shape != Shape::Habit || result.defects.front().symptom == cause.symptom ||
      results.cases[index].is_withheld)
    return result.detail;
  switch (cause.symptom) {
    case Symptom::Line: return std::string(names_wrong_line);
    case Symptom::Wording: return std::string(has_other_words);
    case Symptom::StrayMessage: return std::string(says_too_much);
    default: return result.detail;
  }
}

std::string ImplementationReport::failure(std::size_t index) const {
  const auto [record, result] = shown(index);
  return concat(name_of(index), ": ", symptom(index), '\n',
                indent(describe_failure(implementation, record, result), "  "));
}

const VerdictCounts& shown_tally(const RuleSummary& rule) {
  return rule.counted.total() > 0 ? rule.counted : rule.optional;
}

}  // namespace assay
