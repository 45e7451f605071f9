#include "reference/core/diagnostic.hpp"
#include "reference/core/text.hpp"
#include "reference/u64/mutants/families.hpp"
#include "reference/u64/mutants/model.hpp"

namespace assay::reference::u64 {
namespace {

Variant slipping(Slip slip) { return model_with({.slip = slip}); }

Word low_half(Word value) { return value & UINT32_MAX; }
bool sum_wraps(Word left, Word right) { return left + right < left; }
bool product_wraps(Word left, Word right) { return left != 0 && right > UINT64_MAX / left; }
Word truth(bool holds) { return holds ? 1 : 0; }

/// The nearest value that a double holds.
Word rounded(Word value) {
  const auto nearest = static_cast<double>(value);
  return nearest < 0x1p64 ? static_cast<Word>(nearest) : 0;
}

[[noreturn]] Word stop(std::string message) { reject(Phase::Dynamic, "D5", 0, std::move(message)); }

bool is_one(Word condition) { return condition == 1; }
bool has_low_bits(Word condition) { return low_half(condition) != 0; }
bool is_positive(Word condition) { return static_cast<std::int64_t>(condition) > 0; }

// One mutant a line reads best, whatever the formatter thinks of lambdas.
// clang-format off
Mutants expression_mutants() {
  return {
      {"G2.times-before-plus", "plus-first", model_with({.precedence = {"+", "*", "="}})},
      {"G2.times-before-plus", "left-to-right", model_with({.precedence = {"*+", "="}})},
      {"G2.equals-last", "before-plus", model_with({.precedence = {"*", "=", "+"}})},
      {"G2.equals-last", "level-with-plus", model_with({.precedence = {"*", "+="}})},
      {"G2.equals-last", "first", model_with({.precedence = {"=", "*", "+"}})},
      {"G2.parentheses", "ignored", slipping(Slip::ParenthesesIgnored)},
      {"G2.runs", "third-term-lost", slipping(Slip::ThirdTermLost)},
      {"G2.runs", "third-factor-lost", slipping(Slip::ThirdFactorLost)},
      {"G2.equals-chain", "from-the-right", slipping(Slip::EqualsFromTheRight)},

      {"O1.sum", "carry-lost", model_with({.add = [](Word a, Word b) { return a | b; }})},
      {"O1.wide", "cut-to-32-bits", model_with({.add = [](Word a, Word b) { return low_half(a + b); }})},
      {"O1.wide", "rounded", model_with({.add = [](Word a, Word b) { return rounded(a + b); }})},
      {"O1.wraps", "saturates",
       model_with({.add = [](Word a, Word b) { return sum_wraps(a, b) ? UINT64_MAX : a + b; }})},
      {"O1.wraps", "modulus-one-short",
       model_with({.add = [](Word a, Word b) { return a + b + truth(sum_wraps(a, b)); }})},
      {"O2.product", "zero-taken-as-one", model_with({.multiply = [](Word a, Word b) { return b == 0 ? a : a * b; }})},
      {"O2.wide", "cut-to-32-bits", model_with({.multiply = [](Word a, Word b) { return low_half(a * b); }})},
      {"O2.wide", "rounded", model_with({.multiply = [](Word a, Word b) { return rounded(a * b); }})},
      {"O2.wraps", "saturates",
       model_with({.multiply = [](Word a, Word b) { return product_wraps(a, b) ? UINT64_MAX : a * b; }})},
      {"O2.wraps", "refused",
       model_with({.multiply = [](Word a, Word b) { return product_wraps(a, b) ? stop("overflow") : a * b; }})},
      {"O3.equal", "all-bits-set", model_with({.compare = [](Word a, Word b) { return 0 - truth(a == b); }})},
      {"O3.unequal", "less-counts", model_with({.compare = [](Word a, Word b) { return truth(a <= b); }})},
      {"O3.unequal", "greater-counts", model_with({.compare = [](Word a, Word b) { return truth(a >= b); }})},
      {"O3.wide", "low-half-only", model_with({.compare = [](Word a, Word b) { return truth(low_half(a - b) == 0); }})},
      {"O3.wide", "rounded", model_with({.compare = [](Word a, Word b) { return truth(rounded(a) == rounded(b)); }})},
  };
}

Mutants simple_statement_mutants() {
  return {
      {"S1.stores", "equal-hashes-share", slipping(Slip::EqualHashesShare)},
      {"S1.replaces", "first-value-kept", slipping(Slip::FirstValueKept)},
      {"S1.old-value", "cleared-first", slipping(Slip::TargetClearedFirst)},
      {"S1.wide", "cut-to-32-bits", model_with({.stored = low_half})},
      {"S1.unset", "garbage", model_with({.unset = []() -> Word { return 0xCDCDCDCD; }})},
      {"S1.unset", "refused", model_with({.unset = [] { return stop("the variable has no value"); }})},
      {"K1.prints", "old-value", slipping(Slip::EchoesOldValue)},
      {"K1.prints", "only-changes", slipping(Slip::EchoesOnlyChanges)},

      {"S2.decimal", "digits-backwards", model_with({.printed = [](Word value) {
         const std::string digits = std::to_string(value);
         return std::string(digits.rbegin(), digits.rend()) + '\n';
       }})},
      {"S2.decimal", "no-line-feed", model_with({.printed = [](Word value) { return concat(value); }})},
      {"S2.zero", "no-digits",
       model_with({.printed = [](Word value) { return concat(value == 0 ? "" : concat(value), '\n'); }})},
      {"S2.unsigned", "signed",
       model_with({.printed = [](Word value) { return concat(static_cast<std::int64_t>(value), '\n'); }})},
  };
}
// clang-format on

Mutants compound_statement_mutants() {
  return {
      {"S3.true", "never-taken", model_with({.takes_branch = [](Word /*condition*/) { return false; }})},
      {"S3.any-non-zero", "only-one", model_with({.takes_branch = is_one})},
      {"S3.any-non-zero", "low-half-only", model_with({.takes_branch = has_low_bits})},
      {"S3.any-non-zero", "only-positive", model_with({.takes_branch = is_positive})},
      {"S3.false", "still-assigns", slipping(Slip::UntakenBranchAssigns)},
      {"S3.false", "still-prints", slipping(Slip::UntakenBranchPrints)},
      {"S3.else-runs", "never", slipping(Slip::ElseNeverRuns)},
      {"S3.else-skipped", "still-assigns", slipping(Slip::UntakenElseAssigns)},
      {"S3.else-skipped", "still-prints", slipping(Slip::UntakenElsePrints)},
      {"S3.else-skipped", "condition-tested-again", slipping(Slip::ConditionRetested)},
      {"S3.nearest-if", "outer-if", slipping(Slip::ElseToOuterIf)},
      {"S4.repeats", "one-round-only", slipping(Slip::OneRoundOnly)},
      {"S4.repeats", "one-round-too-many", slipping(Slip::OneRoundTooMany)},
      {"S4.zero-rounds", "body-runs-first", slipping(Slip::BodyRunsFirst)},
      {"S4.zero-rounds", "still-assigns", slipping(Slip::UntakenBodyAssigns)},
      {"S4.any-non-zero", "only-one", model_with({.takes_round = is_one})},
      {"S4.any-non-zero", "low-half-only", model_with({.takes_round = has_low_bits})},
      {"S4.any-non-zero", "only-positive", model_with({.takes_round = is_positive})},
      {"S4.nested", "inner-ends-outer", slipping(Slip::InnerLoopEndsOuter)},
      {"S4.nested", "inner-runs-once", slipping(Slip::InnerLoopRunsOnce)},
      {"S5.sequence", "first-only", slipping(Slip::BlockRunsFirstOnly)},
      {"S5.sequence", "backwards", slipping(Slip::BlockRunsBackwards)},
      {"S5.nested", "inner-brace-closes-outer", slipping(Slip::InnerBraceClosesOuter)},
      {"S5.no-scope", "assignments-undone", slipping(Slip::BlockUndoesAssignments)},
      {"S5.no-scope", "new-names-forgotten", slipping(Slip::BlockForgetsNewNames)},
  };
}

}  // namespace

Mutants run_mutants() {
  Mutants all = expression_mutants();
  append(all, simple_statement_mutants());
  append(all, compound_statement_mutants());
  return all;
}

}  // namespace assay::reference::u64
