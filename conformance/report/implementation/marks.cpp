#include "conformance/report/implementation/marks.hpp"

namespace assay {

Mark mark_of(const Findings& findings, const RuleSummary& rule) {
  switch (rule.status()) {
    case RuleStatus::Fail:
      if (rule.counted.failed == 0) return Mark::UnexpectedPass;
      return findings.is_blamed(*rule.rule) ? Mark::Blamed : Mark::Consequence;
    case RuleStatus::Unfinished: return Mark::Unfinished;
    case RuleStatus::Known: return Mark::Known;
    case RuleStatus::Differs: return Mark::Differs;
    case RuleStatus::Pass: return Mark::Pass;
    case RuleStatus::Skipped: break;
  }
  return Mark::Skipped;
}

}  // namespace assay
