// The switchable bugs. With none switched on, the interpreter is correct.
#pragma once

#include <array>
#include <bitset>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace moss {

enum class Bug {
  TabEscapeLiteral,
  CommentLinesUncounted,
  NoExponentLiterals,
  NoConditional,
  NoLambdas,
  ModuloBindsLoosely,
  PowerGroupsLeft,
  AndBindsLikeOr,
  RedeclarationAllowed,
  ConstUnchecked,
  LoopDepthLeaks,
  SemicolonWording,
  CompileStatusOne,
  RuntimeErrorsOnStdout,
  LessEqualStrict,
  ModuloTruncates,
  DivideByZeroUnchecked,
  OrGivesBoolean,
  AndIsEager,
  ZeroIsFalse,
  StringsOrderByLength,
  ConcatChangesLeft,
  MemberMinusAssignAdds,
  ArgumentsRightToLeft,
  NegativeIndexOffByOne,
  RangeIncludesEnd,
  SliceEndIsLength,
  NamesBoundLate,
  LoopVariableShared,
  CapturedWriteLost,
  ReturnInLoopDropsValue,
  ContinueSkipsStep,
  ExtraArgumentsIgnored,
  MissingMemberIsNone,
  InheritsOneLevel,
  SetupNotInherited,
  PopEmptyCrashes,
  RecursionCrashes,
  NoneMemberCrashes,
  SixDigitNumbers,
  ListStringsUnquoted,
  BooleansCapitalised,
  Count,
};

struct BugInfo {
  Bug bug;
  std::string_view name;
  std::string_view description;
};

inline constexpr auto kBugs = std::to_array<BugInfo>({
    {Bug::TabEscapeLiteral, "tab-escape-literal", "The escape for a tab gives the letter t."},
    {Bug::CommentLinesUncounted, "comment-lines-uncounted",
     "Newlines inside block comments are not counted, so later errors name the wrong line."},
    {Bug::NoExponentLiterals, "no-exponent-literals", "Number literals with an exponent are not implemented."},
    {Bug::NoConditional, "no-conditional", "The conditional operator is not implemented."},
    {Bug::NoLambdas, "no-lambdas", "Anonymous functions are not implemented."},
    {Bug::ModuloBindsLoosely, "modulo-binds-loosely", "The remainder operator has the precedence of addition."},
    {Bug::PowerGroupsLeft, "power-groups-left", "The power operator groups to the left."},
    {Bug::AndBindsLikeOr, "and-binds-like-or", "Logical and has the same precedence as logical or."},
    {Bug::RedeclarationAllowed, "redeclaration-allowed", "A local name may be declared twice in one scope."},
    {Bug::ConstUnchecked, "const-unchecked", "Assigning to a constant is not refused."},
    {Bug::LoopDepthLeaks, "loop-depth-leaks",
     "A function declared inside a loop may use break and continue outside any loop of its own."},
    {Bug::SemicolonWording, "semicolon-wording", "The message for a missing semicolon is worded wrongly."},
    {Bug::CompileStatusOne, "compile-status-one", "A compile error exits with status 1 instead of 65."},
    {Bug::RuntimeErrorsOnStdout, "runtime-errors-on-stdout", "Run-time errors are printed on standard output."},
    {Bug::LessEqualStrict, "less-equal-strict", "The operator <= behaves like <."},
    {Bug::ModuloTruncates, "modulo-truncates", "A remainder takes the sign of the dividend instead of the divisor."},
    {Bug::DivideByZeroUnchecked, "divide-by-zero-unchecked",
     "Dividing by zero gives infinity or NaN instead of an error."},
    {Bug::OrGivesBoolean, "or-gives-boolean", "Logical or gives a boolean instead of the deciding operand."},
    {Bug::AndIsEager, "and-is-eager", "Logical and evaluates its right operand even when the left one is false."},
    {Bug::ZeroIsFalse, "zero-is-false", "The number zero counts as false."},
    {Bug::StringsOrderByLength, "strings-order-by-length", "Strings are ordered by length before content."},
    {Bug::ConcatChangesLeft, "concat-changes-left",
     "Adding two lists appends to the left one instead of making a new list."},
    {Bug::MemberMinusAssignAdds, "member-minus-assign-adds",
     "The operator -= adds when its target is a field or a list element."},
    {Bug::ArgumentsRightToLeft, "arguments-right-to-left", "Call arguments are evaluated from right to left."},
    {Bug::NegativeIndexOffByOne, "negative-index-off-by-one",
     "Negative indexes are off by one, so that -1 is the last element but one."},
    {Bug::RangeIncludesEnd, "range-includes-end", "The built-in range includes its upper bound."},
    {Bug::SliceEndIsLength, "slice-end-is-length",
     "The built-in slice takes its third argument as a length instead of an end."},
    {Bug::NamesBoundLate, "names-bound-late",
     "Names are looked up when used, so a closure sees variables declared after it."},
    {Bug::LoopVariableShared, "loop-variable-shared",
     "All rounds of a for-in loop share one variable, so closures see its last value."},
    {Bug::CapturedWriteLost, "captured-write-lost",
     "Assigning to a local of an enclosing function leaves it unchanged."},
    {Bug::ReturnInLoopDropsValue, "return-in-loop-drops-value",
     "A return inside a while or counting for loop gives none."},
    {Bug::ContinueSkipsStep, "continue-skips-step",
     "Continue in a counting for loop skips the step, so the loop hangs."},
    {Bug::ExtraArgumentsIgnored, "extra-arguments-ignored",
     "Surplus arguments to a user-defined function are dropped silently."},
    {Bug::MissingMemberIsNone, "missing-member-is-none",
     "Reading a member that does not exist gives none instead of an error."},
    {Bug::InheritsOneLevel, "inherits-one-level", "Method lookup stops at the direct parent class."},
    {Bug::SetupNotInherited, "setup-not-inherited", "A class with no setup method does not use that of its parent."},
    {Bug::PopEmptyCrashes, "pop-empty-crashes", "Popping an empty list aborts."},
    {Bug::RecursionCrashes, "recursion-crashes", "Runaway recursion ends in a segmentation fault."},
    {Bug::NoneMemberCrashes, "none-member-crashes", "Using a member of none ends in a segmentation fault."},
    {Bug::SixDigitNumbers, "six-digit-numbers", "Numbers are printed with only six significant digits."},
    {Bug::ListStringsUnquoted, "list-strings-unquoted", "Strings inside lists are printed without quotes."},
    {Bug::BooleansCapitalised, "booleans-capitalised", "Booleans are printed as True and False."},
});
static_assert(kBugs.size() == static_cast<size_t>(Bug::Count));

inline std::bitset<kBugs.size()> enabledBugs;

inline bool has(Bug bug) { return enabledBugs[static_cast<size_t>(bug)]; }

// False if no bug has this name.
inline bool enableBug(std::string_view name) {
  for (const BugInfo& info : kBugs) {
    if (info.name != name) continue;
    enabledBugs.set(static_cast<size_t>(info.bug));
    return true;
  }
  return false;
}

// Raising the signal keeps a crash repeatable, which real undefined behaviour would not be.
[[noreturn]] inline void segfault() {
  std::raise(SIGSEGV);
  std::abort();
}

}  // namespace moss
