#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::u64 {

using Word = std::uint64_t;

/// Mistakes in the order or the reach of what runs.
enum class Slip {
  None,
  ParenthesesIgnored,
  ThirdTermLost,
  ThirdFactorLost,
  EqualsFromTheRight,
  EqualHashesShare,
  FirstValueKept,
  TargetClearedFirst,
  EchoesOldValue,
  EchoesOnlyChanges,
  UntakenBranchAssigns,
  UntakenBranchPrints,
  UntakenElseAssigns,
  UntakenElsePrints,
  ElseNeverRuns,
  ElseToOuterIf,
  ConditionRetested,
  OneRoundOnly,
  OneRoundTooMany,
  BodyRunsFirst,
  UntakenBodyAssigns,
  InnerLoopEndsOuter,
  InnerLoopRunsOnce,
  BlockRunsFirstOnly,
  BlockRunsBackwards,
  InnerBraceClosesOuter,
  BlockUndoesAssignments,
  BlockForgetsNewNames,
};

/// The parts of a naive interpreter. All are right by default, and a mutant replaces one.
struct Parts {
  Word (*add)(Word, Word) = [](Word left, Word right) { return left + right; };
  Word (*multiply)(Word, Word) = [](Word left, Word right) { return left * right; };
  Word (*compare)(Word, Word) = [](Word left, Word right) -> Word { return left == right ? 1 : 0; };
  std::array<std::string_view, 3> precedence{"*", "+", "="};  ///< Tightest first.
  Word (*stored)(Word) = [](Word value) { return value; };
  Word (*unset)() = []() -> Word { return 0; };
  std::string (*printed)(Word) = [](Word value) { return std::to_string(value) + '\n'; };
  bool (*takes_branch)(Word) = [](Word condition) { return condition != 0; };
  bool (*takes_round)(Word) = [](Word condition) { return condition != 0; };
  Slip slip = Slip::None;
};

/// The reference's lexer and parser, in front of an interpreter made of `parts`.
Variant model_with(const Parts& parts);

}  // namespace assay::reference::u64
