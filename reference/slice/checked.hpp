#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"

// The checked tree. Names are slots and every node has one type, so a type error cannot even be written down.
// An expression is a first operand and the steps that are applied to it in turn.
namespace assay::reference::slice::checked {

struct Variable {
  std::size_t slot;
};

/// A variable declared as a repeat's body, which may never have been given a value (rule D2).
struct DoubtfulVariable {
  std::size_t slot;
  Box<Lexeme> use;
};

struct IntegerExpression;
using IntegerOperand = std::variant<std::int32_t, Variable, DoubtfulVariable, Box<IntegerExpression>>;

struct Arithmetic {
  char op;
  IntegerOperand operand;
};

struct IntegerExpression {
  IntegerOperand first;
  std::vector<Arithmetic> steps;
};

struct StringExpression;

struct Append {
  Box<StringExpression> suffix;
  std::size_t offset;
};

struct Remove {
  Box<StringExpression> part;
  std::size_t offset;
};

struct Multiply {
  IntegerExpression copies;
  bool integer_first;
  std::size_t offset;
};

struct Slice {
  Box<IntegerExpression> first;
  Box<IntegerExpression> second;
  std::size_t offset;
};

using StringOperand = std::variant<std::string_view, Variable, DoubtfulVariable>;
using StringStep = std::variant<Append, Remove, Multiply, Slice>;

struct StringExpression {
  StringOperand first;
  std::vector<StringStep> steps;
};

struct AssignInteger {
  std::size_t slot;
  IntegerExpression value;
};

struct AssignString {
  std::size_t slot;
  StringExpression value;
  bool in_place;  ///< The variable is the first operand and no other, so `set s s + "x"` need not copy it.
  std::size_t offset;
};

struct PrintInteger {
  IntegerExpression value;
};

struct PrintString {
  StringExpression value;
};

struct Statement;

struct Repeat {
  IntegerExpression count;
  std::size_t offset;
  Box<Statement> body;
};

struct Statement {
  std::variant<AssignInteger, AssignString, PrintInteger, PrintString, Repeat> action;
  std::vector<Obligation> forms;  ///< What running it exercises by its form alone. Empty unless tracing.
};

struct Program {
  std::vector<Statement> statements;
  std::size_t slot_count = 0;
};

}  // namespace assay::reference::slice::checked
