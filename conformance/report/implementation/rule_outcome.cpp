#include "conformance/report/implementation/rule_outcome.hpp"

namespace assay {

RuleOutcome outcome_of_rule(const ImplementationReport& view, const RuleSummary& rule) {
  switch (rule.status()) {
    case RuleStatus::Fail:
      if (rule.counted.failed == 0) return RuleOutcome::UnexpectedPass;
      return view.is_blamed(*rule.rule) ? RuleOutcome::Blamed : RuleOutcome::Consequence;
    case RuleStatus::Unfinished: return RuleOutcome::Unfinished;
    case RuleStatus::Known: return RuleOutcome::Known;
    case RuleStatus::Differs: return RuleOutcome::Differs;
    case RuleStatus::Pass: return RuleOutcome::Pass;
    case RuleStatus::Skipped: break;
  }
  return RuleOutcome::Skipped;
}

}  // namespace assay
