#pragma once

#include "conformance/report/implementation/implementation_report.hpp"

namespace assay {

/// How one implementation stands on one rule: a RuleStatus, with the failures told apart by blame.
enum class RuleOutcome { Blamed, Consequence, UnexpectedPass, Unfinished, Known, Differs, Pass, Skipped };
inline constexpr Names<RuleOutcome, 8> rule_outcomes{
    "mark", {"broken", "consequence", "unexpected", "unfinished", "known", "differs", "pass", "skipped"}};
inline constexpr Names<RuleOutcome, 8> outcome_symbols{"symbol", {"X", "x", "!", "?", "k", "o", ".", "-"}};
inline constexpr Names<RuleOutcome, 8> outcome_meanings{
    "meaning",
    {"broken", "fails as a consequence", "unexpected pass", "not finished", "known failure", "optional, and differs",
     "passes", "skipped"}};

RuleOutcome outcome_of_rule(const ImplementationReport& view, const RuleSummary& rule);

}  // namespace assay
