#pragma once

#include <cstdint>
#include <functional>
#include <unordered_set>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"

// The syntax tree, which views the program's text. A run of operators is a list, so the tree is only as deep as
// the program's nesting.
namespace assay::reference::slice::ast {

struct Name : Lexeme {};

struct String : Lexeme {};  ///< With its quotes.

struct Integer : Lexeme {
  Integer() = default;
  explicit Integer(Lexeme numeral);  ///< Throws Rejection if it is out of range.

  std::int32_t value = 0;
};

/// `+`, `-`, `*`, or the `[` of a slice.
struct Operator : Lexeme {
  char symbol() const { return text[0]; }
};

struct Expression;
struct Slice;

using Primary = std::variant<Name, Integer, String, Box<Expression>>;

struct Factor {
  Primary primary;
  std::vector<Slice> slices;
};

template <class Operand>
struct Operation {
  Operator op;
  Operand operand;
};

struct Term {
  Factor first;
  std::vector<Operation<Factor>> rest;
};

struct Expression {
  Term first;
  std::vector<Operation<Term>> rest;
};

struct Slice {
  Operator bracket;
  Expression first;
  Expression second;
};

struct Var {
  Name name;
  Expression value;
};

struct Set {
  Name name;
  Expression value;
};

struct Print {
  Lexeme keyword;
  Expression value;
};

struct Repeat;

using Statement = std::variant<Var, Set, Print, Box<Repeat>>;

struct Repeat {
  Expression count;
  Statement body;
};

using Program = std::vector<Statement>;

/// Where the expression's first constant or name stands.
std::size_t offset_of(const Expression& expression);

/// The integer constant that the expression consists of, parentheses aside, or null.
const Integer* as_constant(const Expression& expression);

/// Calls `visit` on the expression and each one nested in it, outermost first.
void for_each_expression(const Expression& expression, const std::function<void(const Expression&)>& visit);

/// Calls `visit` on the expression's own terms or factors, left to right, leaving out nested ones.
void for_each_term(const Expression& expression, const std::function<void(const Term&)>& visit);
void for_each_factor(const Expression& expression, const std::function<void(const Factor&)>& visit);

/// Calls `visit` on each constant and name in the expression, at any depth.
void for_each_leaf(const Expression& expression, const std::function<void(const Primary&)>& visit);

/// A statement's own expression: for a `repeat`, its count.
const Expression& expression_of(const Statement& statement);

/// A `repeat`'s body, or null for another statement.
const Statement* body_of(const Statement& statement);

/// The name after `var` or `set`, or null for another statement.
const Name* target_of(const Statement& statement);

/// Calls `visit` on each statement, bodies included, in the order of the text.
void for_each_statement(const Program& program, const std::function<void(const Statement&)>& visit);

std::unordered_set<std::string_view> declared_names(const Program& program);

}  // namespace assay::reference::slice::ast
