#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/trace.hpp"

// The tree that runs. Names are slots, and an expression is a first operand and the steps applied to it in turn.
namespace assay::reference::u64::resolved {

struct Variable {
  std::size_t slot;
};

struct Expression;
using Operand = std::variant<std::uint64_t, Variable, Box<Expression>>;

struct Step {
  char op;  ///< `*`, `+`, or `=` for `==`.
  Operand operand;
};

struct Expression {
  Operand first;
  std::vector<Step> steps;
};

struct Assignment {
  std::size_t slot;
  Expression value;
};

struct Print {
  Expression value;
};

struct Statement;

/// An empty statement is a block with nothing in it.
struct Block {
  std::vector<Statement> statements;
};

struct If {
  Expression condition;
  Box<Statement> then;
  std::optional<Box<Statement>> otherwise;
};

struct While {
  Expression condition;
  Box<Statement> body;
};

struct Statement {
  std::variant<Assignment, Print, Block, If, While> action;
  std::vector<Obligation> forms;  ///< What running it exercises by its form alone. Empty unless tracing.
};

struct Program {
  std::vector<Statement> statements;
  std::size_t slot_count = 0;
};

}  // namespace assay::reference::u64::resolved
