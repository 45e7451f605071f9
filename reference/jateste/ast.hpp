#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/jateste/lexer.hpp"

// The syntax tree, which views the program's text. A run of operators, of suffixes or of `else if` is a list, so the
// tree is only as deep as the program's nesting.
namespace assay::reference::jateste::ast {

struct Group;
struct Call;
struct New;
struct List;
struct Prefixed;
struct Suffixed;
struct Chain;
struct Assignment;

/// A token alone is a name or a constant. Kind::LowestInt stands for itself and the minus before it.
using Expression = std::variant<Token, Box<Group>, Box<Call>, Box<New>, Box<List>, Box<Prefixed>, Box<Suffixed>,
                                Box<Chain>, Box<Assignment>>;

struct Group {
  Token parenthesis;
  Expression inner;
};

struct Call {
  Token name;
  std::vector<Expression> arguments;
};

struct New {
  Token keyword;
  Token element;
  Expression size;
};

/// Stands only after `=`.
struct List {
  Token brace;
  std::vector<Expression> values;
};

struct Prefixed {
  Token op;
  Expression operand;
};

/// An operator and what follows it. After `.` that is a name, after `[` an index, and after `++` or `--` nothing.
struct Operation {
  Token op;
  Expression operand;
};

struct Suffixed {
  Expression first;
  std::vector<Operation> rest;
};

/// Binary operators of one level, applied from the left.
struct Chain {
  Expression first;
  std::vector<Operation> rest;
};

struct Assignment {
  Expression target;
  Token op;
  Expression value;
};

struct TypeName {
  Token word;  ///< A primitive's keyword, `void`, or a struct's name.
  bool array = false;
};

/// A field, a parameter, or the start of a declaration.
struct TypedName {
  TypeName type;
  Token name;
};

struct Declaration {
  TypedName variable;
  std::optional<Operation> initialiser;
};

struct Return {
  Token keyword;
  std::optional<Expression> value;
};

struct Block;
struct If;
struct While;
struct For;

/// A statement or a declaration.
using Item = std::variant<Expression, Declaration, Return, Box<Block>, Box<If>, Box<While>, Box<For>>;

struct Block {
  Token open;
  std::vector<Item> items;
  Token close;
};

struct Branch {
  Expression condition;
  Item body;
};

struct If {
  std::vector<Branch> branches;
  std::optional<Item> otherwise;
};

struct While {
  Expression condition;
  Item body;
};

struct For {
  std::optional<Item> start;
  Expression condition;
  std::optional<Expression> step;
  Item body;
};

struct Assertion {
  Token first;
  Expression condition;
  Token last;
};

struct Test {
  std::vector<Assertion> assertions;
  std::optional<Block> setup;
};

struct Definition {
  Block body;
  std::vector<Test> tests;
};

struct Function {
  bool is_private = false;
  TypeName result;
  Token name;
  std::vector<TypedName> parameters;
  std::optional<Definition> definition;  ///< None for a prototype.
};

struct Structure {
  Token name;
  std::vector<TypedName> fields;
};

using Part = std::variant<Structure, Function, Item>;
using Program = std::vector<Part>;

/// The node of this kind that an expression or item is, or null.
template <class Node, class Variant>
auto* as(Variant& variant) {
  auto* box = std::get_if<Box<Node>>(&variant);
  return box != nullptr ? &**box : nullptr;
}

/// Rule 4.7's level of a binary operator, from 1 for the loosest; 0 for any other token.
int level_of(Kind kind);

/// Where the expression starts.
std::size_t offset_of(const Expression& expression);

}  // namespace assay::reference::jateste::ast
