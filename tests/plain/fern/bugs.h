// The faults that --bugs can switch on.
#pragma once

#include <array>
#include <csignal>
#include <cstdlib>
#include <set>
#include <string_view>

namespace fern {

enum class Bug {
  HashInString,
  TabEscape,
  CommentLinesUncounted,
  MinusRightAssociative,
  AndOrSameLevel,
  ModBindsLoosely,
  PowerLeftAssociative,
  NoStep,
  NoRepeat,
  ElseLostAfterElif,
  ConstantPartsWritable,
  LoopConditionUnchecked,
  LaterArgumentsUnchecked,
  RedeclarationAllowed,
  MissingReturnUnchecked,
  GlobalShadowingRefused,
  NoStringOrdering,
  FinalIfRefused,
  OperandTypesSwapped,
  UnknownFieldCrash,
  DivisionFloors,
  AtLeastIsGreater,
  OrEvaluatesBoth,
  ProductWraps,
  ForStopsEarly,
  ForLimitReevaluated,
  ContinueSkipsStep,
  ReturnOnlyLeavesWhile,
  IfSharesScope,
  DynamicScope,
  ArrayArgumentAliased,
  RecordInitialiserAliased,
  FillSharesElements,
  NegativeIndexWraps,
  ArrayEqualityByPrefix,
  ModZeroCrash,
  RecursionCrash,
  PopEmptyCrash,
  SliceTakesLength,
  BooleansCapitalised,
  InnerStringsUnquoted,
  IndexMessage,
  RuntimeStatusOne,
};

struct BugInfo {
  Bug bug;
  std::string_view name;
  std::string_view effect;
};

inline constexpr auto kBugs = std::to_array<BugInfo>({
    {Bug::HashInString, "hash-in-string", "A # inside a string literal starts a comment."},
    {Bug::TabEscape, "tab-escape", "The escape for a tab yields the letter t."},
    {Bug::CommentLinesUncounted, "comment-lines-uncounted",
     "Lines that begin with a comment are not counted, so messages name too early a line."},
    {Bug::MinusRightAssociative, "minus-right-associative",
     "A subtraction takes the whole rest of the sum as its right operand."},
    {Bug::AndOrSameLevel, "and-or-same-level", "The operators and and or have the same precedence."},
    {Bug::ModBindsLoosely, "mod-binds-loosely", "The operator mod has the precedence of addition."},
    {Bug::PowerLeftAssociative, "power-left-associative", "The power operator groups to the left."},
    {Bug::NoStep, "no-step", "The step clause of a for loop is not implemented."},
    {Bug::NoRepeat, "no-repeat", "The repeat loop is not implemented."},
    {Bug::ElseLostAfterElif, "else-lost-after-elif", "An else branch is dropped when it follows an elif."},
    {Bug::ConstantPartsWritable, "constant-parts-writable", "Elements and fields of a constant can be changed."},
    {Bug::LoopConditionUnchecked, "loop-condition-unchecked",
     "The condition of a while or repeat loop may have any type."},
    {Bug::LaterArgumentsUnchecked, "later-arguments-unchecked",
     "Only the first argument of a declared routine has its type checked."},
    {Bug::RedeclarationAllowed, "redeclaration-allowed", "A variable can be declared twice in one block."},
    {Bug::MissingReturnUnchecked, "missing-return-unchecked",
     "A function may reach its end without returning a value."},
    {Bug::GlobalShadowingRefused, "global-shadowing-refused",
     "A local variable or parameter may not have the name of a global."},
    {Bug::NoStringOrdering, "no-string-ordering", "Ordering comparisons of strings are not implemented."},
    {Bug::FinalIfRefused, "final-if-refused",
     "A function that returns only from the branches of an if is refused, even if all of them return."},
    {Bug::OperandTypesSwapped, "operand-types-swapped",
     "The message about an operator's operands names their types in reverse order."},
    {Bug::UnknownFieldCrash, "unknown-field-crash", "Naming a field that the record lacks crashes the type checker."},
    {Bug::DivisionFloors, "division-floors", "Division rounds down instead of towards zero."},
    {Bug::AtLeastIsGreater, "at-least-is-greater", "The operator >= is false for equal operands."},
    {Bug::OrEvaluatesBoth, "or-evaluates-both",
     "The operator or evaluates its right operand even when the left is true."},
    {Bug::ProductWraps, "product-wraps", "Multiplication wraps around instead of reporting overflow."},
    {Bug::ForStopsEarly, "for-stops-early", "An ascending for loop leaves out its last value."},
    {Bug::ForLimitReevaluated, "for-limit-reevaluated",
     "The limit of a for loop is evaluated again before every round."},
    {Bug::ContinueSkipsStep, "continue-skips-step",
     "A continue in a counting for loop does not advance the counter, so the loop hangs."},
    {Bug::ReturnOnlyLeavesWhile, "return-only-leaves-while", "A return inside a while loop only leaves the loop."},
    {Bug::IfSharesScope, "if-shares-scope",
     "A variable declared in a branch of an if replaces the one of that name around it."},
    {Bug::DynamicScope, "dynamic-scope", "A routine sees its caller's variables in place of the globals."},
    {Bug::ArrayArgumentAliased, "array-argument-aliased", "An array passed by value is shared with the caller."},
    {Bug::RecordInitialiserAliased, "record-initialiser-aliased",
     "A variable initialised from a record shares its fields with the original."},
    {Bug::FillSharesElements, "fill-shares-elements",
     "All elements of an array made by fill share their inner arrays and fields."},
    {Bug::NegativeIndexWraps, "negative-index-wraps",
     "A negative index counts from the end instead of being an error."},
    {Bug::ArrayEqualityByPrefix, "array-equality-by-prefix",
     "Two arrays are equal when the shorter is a prefix of the longer."},
    {Bug::ModZeroCrash, "mod-zero-crash", "Taking a remainder by zero aborts the interpreter."},
    {Bug::RecursionCrash, "recursion-crash", "Runaway recursion crashes the interpreter."},
    {Bug::PopEmptyCrash, "pop-empty-crash", "Popping an empty array aborts the interpreter."},
    {Bug::SliceTakesLength, "slice-takes-length",
     "The third argument of slice is taken as a length instead of an end."},
    {Bug::BooleansCapitalised, "booleans-capitalised", "Booleans are shown as True and False."},
    {Bug::InnerStringsUnquoted, "inner-strings-unquoted",
     "Strings inside arrays and records are shown without quotes."},
    {Bug::IndexMessage, "index-message", "The message for an index out of range leaves out the index and the length."},
    {Bug::RuntimeStatusOne, "runtime-status-one", "A run-time error exits with status 1 instead of 2."},
});

inline std::set<Bug>& enabledBugs() {
  static std::set<Bug> bugs;
  return bugs;
}

inline bool on(Bug bug) { return enabledBugs().contains(bug); }

// A raised signal is repeatable, which real undefined behaviour would not be.
[[noreturn]] inline void segfault() {
  std::raise(SIGSEGV);
  std::abort();
}

}  // namespace fern
