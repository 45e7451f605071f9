#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"

// The syntax tree, which views the program's text.
namespace assay::reference::textjedi::ast {

struct Name : Lexeme {};
struct Integer : Lexeme {};
struct String : Lexeme {};  ///< With its quotes.

struct Call;
using Argument = std::variant<Name, Integer, String, Box<Call>>;

struct Call {
  Lexeme function;
  std::vector<Argument> arguments;
};

struct Operation {
  Lexeme sign;
  Argument operand;
};

/// The grammar allows an operation only where neither side is a call.
struct Right {
  Argument first;
  std::optional<Operation> operation;
};

struct Declaration {
  Lexeme type;
  Name name;
};

struct Assignment {
  Name target;
  Right right;
};

struct Read {
  Name target;
  Name file;
};

struct Write {
  Argument text;
  Name file;
};

struct Input {
  Name target;
  Argument prompt;
};

struct Output {
  Lexeme keyword;
  Argument value;
};

using Statement = std::variant<Declaration, Assignment, Read, Write, Input, Output>;
using Program = std::vector<Statement>;

/// The argument's first token.
const Lexeme& lexeme_of(const Argument& argument);

/// The argument of a `write`, an `input` or an `output`, or null for another statement.
const Argument* argument_of(const Statement& statement);

/// The variable that the statement declares or changes, or null.
const Name* target_of(const Statement& statement);

/// Calls `visit` on each value and call in the statement, at any depth, outermost first.
void for_each_argument(const Statement& statement, const std::function<void(const Argument&)>& visit);

}  // namespace assay::reference::textjedi::ast
