#include "conformance/results/results.hpp"

namespace assay {

Words Implementation::blame() const {
  Words rules;
  for (const Cause& cause : causes) {
    if (!cause.rule.empty() && !contains(rules, cause.rule)) rules.push_back(cause.rule);
  }
  return rules;
}

const Rule& Results::rule(std::string_view id) const {
  const auto found = std::ranges::find(rules, id, &Rule::id);
  if (found == rules.end()) throw Error(unknown("rule", id, names_of(rules, &Rule::id)));
  return *found;
}

}  // namespace assay
