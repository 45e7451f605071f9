#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"

// The syntax tree, which views the program's text. A run of operators is a list, so the tree is only as deep as
// the program's nesting.
namespace assay::reference::u64::ast {

struct Name : Lexeme {};
struct Integer : Lexeme {};

struct Expression;
using Atom = std::variant<Name, Integer, Box<Expression>>;

struct Product {
  static constexpr char op = '*';
  Atom first;
  std::vector<Atom> rest;
};

struct Sum {
  static constexpr char op = '+';
  Product first;
  std::vector<Product> rest;
};

struct Expression {
  static constexpr char op = '=';  ///< Stands for `==`.
  Sum first;
  std::vector<Sum> rest;
};

/// Calls `visit` on each operand of a Product, a Sum or an Expression.
void for_each_operand(const auto& run, const auto& visit) {
  visit(run.first);
  for (const auto& operand : run.rest) visit(operand);
}

struct Assignment {
  Name name;
  Expression value;
  bool has_semicolon = false;
};

struct Print {
  Expression value;
  bool has_semicolon = false;
};

struct Empty : Lexeme {};

struct Block;
struct If;
struct While;

using Statement = std::variant<Empty, Assignment, Print, Box<Block>, Box<If>, Box<While>>;
using Program = std::vector<Statement>;

struct Block {
  Program statements;
  bool has_semicolon = false;
};

struct If {
  Expression condition;
  Statement then;
  std::optional<Statement> otherwise;
};

struct While {
  Expression condition;
  Statement body;
};

/// The statement with which an `if` or a `while` ends, one level down. Null for any other statement.
inline const Statement* tail_of(const Statement& statement) {
  if (const auto* loop = std::get_if<Box<While>>(&statement)) return &(*loop)->body;
  const auto* choice = std::get_if<Box<If>>(&statement);
  if (choice == nullptr) return nullptr;
  return (*choice)->otherwise ? &*(*choice)->otherwise : &(*choice)->then;
}

}  // namespace assay::reference::u64::ast
