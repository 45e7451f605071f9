#include "conformance/results/coverage.hpp"

#include <set>

namespace assay {

std::string Share::text() const {
  const std::size_t tenths = whole == 0 ? 1000 : 1000 * part / whole;
  return concat(part, " of ", whole, " (", tenths / 10, tenths % 10 == 0 ? "" : concat('.', tenths % 10), "%)");
}

void Reach::add(const RuleCoverage& rule) {
  for (const ObligationCoverage& covered : rule.obligations) {
    const bool reached = covered.is_met();
    if (!reached && rule.rule.needs_no_test) continue;
    all.add(reached);
    if (covered.obligation.required) required.add(reached);
    by_kind.at(static_cast<std::size_t>(covered.obligation.kind)).add(reached);
  }
}

Reach reach_of(const RuleCoverage& rule) {
  Reach reach;
  reach.add(rule);
  return reach;
}

Reach reach_of(const Coverage& coverage) {
  Reach reach;
  for (const RuleCoverage& rule : coverage.rules) reach.add(rule);
  return reach;
}

Share killed_of(const std::vector<MutantOutcome>& mutants) {
  Share killed;
  for (const MutantOutcome& mutant : mutants) killed.add(!mutant.killed_by.empty());
  return killed;
}

Share blamed_rightly(const std::vector<MutantOutcome>& mutants) {
  Share right;
  for (const MutantOutcome& mutant : mutants) {
    if (!mutant.blamed.empty()) right.add(mutant.blame_is_right);
  }
  return right;
}

TestCounts::TestCounts(const Coverage& coverage, const std::vector<const RuleCoverage*>& rules)
    : passed(coverage.implementations.size()) {
  std::set<std::size_t> tests;
  for (const RuleCoverage* rule : rules) {
    tests.insert(rule->tests.begin(), rule->tests.end());
    reach.add(*rule);
  }
  all = tests.size();
  for (const std::size_t index : tests) {
    const Witness& witness = coverage.witnesses[index];
    const auto kind = static_cast<std::size_t>(witness.kind);
    ++by_kind.at(kind);
    for (std::size_t which = 0; which < witness.passes.size(); ++which) {
      const std::optional<bool> passes = witness.passes[which];
      if (!passes) continue;
      passed[which].all.add(*passes);
      passed[which].by_kind.at(kind).add(*passes);
    }
  }
}

std::vector<std::pair<const Group*, std::vector<const RuleCoverage*>>> chapters_of(const Coverage& coverage) {
  std::map<std::string_view, const RuleCoverage*> by_id;
  for (const RuleCoverage& covered : coverage.rules) by_id[covered.rule.id] = &covered;
  std::vector<std::pair<const Group*, std::vector<const RuleCoverage*>>> chapters;
  for (const Group& group : coverage.chapters) {
    std::vector<const RuleCoverage*> rules;
    for (const std::string& id : group.rules) {
      if (const auto found = by_id.find(id); found != by_id.end()) rules.push_back(found->second);
    }
    if (!rules.empty()) chapters.emplace_back(&group, std::move(rules));
  }
  return chapters;
}

}  // namespace assay
