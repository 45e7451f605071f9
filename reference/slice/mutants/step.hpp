#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "reference/core/interpreter.hpp"
#include "reference/slice/mutants/judgement.hpp"

namespace assay::reference::slice::faulty {

/// Where a type error was overlooked, a string counts as 0 and an integer as the empty string.
struct Value {
  bool is_string = false;
  std::int64_t number = 0;
  std::string text;
};

enum class Action { Add, Subtract, Multiply, Join, Remove, Copy, Slice, Declare, Set, Print, Count, ReadUnset };

/// One operation of a run, and its outcome.
struct Step {
  Action action;
  const Site& site;
  Session& session;

  std::string_view text;   ///< The string operand; the left one of two.
  std::string_view other;  ///< The right one of two.
  std::int64_t first = 0;  ///< The integer operand; the left one of two.
  std::int64_t second = 0;
  bool of_string = false;      ///< Whether a statement's value is a string.
  bool integer_first = false;  ///< For Copy.
  Value* variable = nullptr;   ///< The one that a statement replaces, or that is an operation's left operand.

  Value result;  ///< For Print, its text is what is written.
  Obligation broken;

  bool is(Action wanted) const { return action == wanted; }
  bool is_course() const { return session.dialect == "course"; }
  std::int64_t length() const { return static_cast<std::int64_t>(text.size()); }

  /// Works out the right outcome of the operands as they now are.
  void compute();

  /// Replaces the outcome, be it an error or not.
  void give(std::string_view value);

  void refuse_if(bool condition) {
    if (condition) broken = "17";
  }
};

}  // namespace assay::reference::slice::faulty
