#include "conformance/report/class/class_findings.hpp"

namespace assay {

ClassFindings::ClassFindings(const Results& results) {
  constexpr std::size_t most_faults = 10;
  members.reserve(results.implementations.size());
  for (const Implementation& implementation : results.implementations) {
    const Findings& member = members.emplace_back(results, implementation);
    passing += member.summary.passes ? 1 : 0;
    untested += member.has_problem() ? 1 : 0;
    unfinished += member.summary.unfinished ? 1 : 0;
    unreached += member.summary.unfinished && member.has_problem() ? 1 : 0;
  }

  for (std::size_t column = 0; column < members.front().summary.rules.size(); ++column) {
    CommonFault fault{&rule_at(column), 0};
    bool was_run = false;
    for (const Findings& member : members) {
      fault.implementations += member.is_blamed(*fault.rule) ? 1 : 0;
      was_run = was_run || (!member.has_problem() && member.summary.rules[column].status() != RuleStatus::Skipped);
    }
    if (was_run) columns.push_back(column);
    if (fault.implementations > 0) most_broken.push_back(fault);
  }
  std::stable_sort(most_broken.begin(), most_broken.end(),
                   [](const CommonFault& a, const CommonFault& b) { return a.implementations > b.implementations; });
  most_broken.resize(std::min(most_broken.size(), most_faults));
}

std::string ClassFindings::headline() const {
  return concat(passing, " of ", count_of(members.size(), "submission"), passing == 1 ? " passes" : " pass",
                untested == unreached ? "" : concat("; ", untested - unreached, " could not be tested"),
                unfinished == 0 ? "" : concat("; ", unfinished, " unfinished"), '.');
}

}  // namespace assay
