#include "conformance/results/results.hpp"

#include <algorithm>
#include <unordered_set>

#include "conformance/common/error.hpp"

namespace assay {

Verdict CaseResult::own_verdict() const {
  if (verdict == Verdict::UnexpectedPass) return Verdict::Pass;
  return verdict == Verdict::ExpectedFailure && !defects.empty() ? verdict_for(defects.front().symptom) : verdict;
}

bool Implementation::lacks_mark() const {
  return unfinished && (!problem.empty() || std::ranges::any_of(cases, &CaseResult::unrun));
}

Words Implementation::blame() const {
  Words rules;
  std::unordered_set<std::string_view> seen{""};
  for (const Cause& cause : causes) {
    if (seen.insert(cause.rule).second) rules.push_back(cause.rule);
  }
  return rules;
}

Words Results::ids_of(const std::vector<std::size_t>& indexes) const {
  Words ids;
  for (const std::size_t index : indexes) ids.push_back(cases[index].id);
  return ids;
}

Rules::Rules(std::vector<Rule> all) {
  for (Rule& rule : all) push_back(std::move(rule));
}

void Rules::push_back(Rule rule) {
  indexes_.emplace(rule.id, all_.size());
  all_.push_back(std::move(rule));
}

std::size_t Rules::index_of(std::string_view id) const {
  const auto found = indexes_.find(std::string(id));
  if (found == indexes_.end()) throw Error(unknown("rule", id, names_of(all_, &Rule::id)));
  return found->second;
}

const Focus& CaseResult::focused() const {
  static const Focus none;
  return focus ? *focus : none;
}

}  // namespace assay
