#pragma once

#include "conformance/report/implementation/findings.hpp"

namespace assay {

/// How one implementation stands on one rule: a RuleStatus, with the failures told apart by blame.
enum class Mark { Blamed, Consequence, UnexpectedPass, Unfinished, Known, Differs, Pass, Skipped };
inline constexpr Names<Mark, 8> marks{
    "mark", {"broken", "consequence", "unexpected", "unfinished", "known", "differs", "pass", "skipped"}};
inline constexpr Names<Mark, 8> mark_symbols{"symbol", {"X", "x", "!", "?", "k", "o", ".", "-"}};
inline constexpr Names<Mark, 8> mark_meanings{"meaning",
                                              {"broken", "fails as a consequence", "unexpected pass", "not finished",
                                               "known failure", "optional, and differs", "passes", "skipped"}};

Mark mark_of(const Findings& findings, const RuleSummary& rule);

}  // namespace assay
