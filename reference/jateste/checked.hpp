#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reference/jateste/lexer.hpp"
#include "reference/jateste/types.hpp"

// The checked tree: every name is resolved and every expression typed.
namespace assay::reference::jateste::checked {

/// Obligations to note when a node runs. Empty unless a trace is being recorded.
using Forms = std::vector<Obligation>;

enum class Storage : std::uint8_t { Local, ValueParameter, ReferenceParameter };

struct Variable {
  std::string_view name;
  Type type;
  Storage storage = Storage::Local;
};

struct Place {
  std::size_t variable = 0;
  std::size_t cell = 0;      ///< Within the variable, for a field.
  std::uint32_t fields = 0;  ///< How many `.` lead there.
  bool indexed = false;      ///< Whether it is an element of the array there. The node's first operand is the index.
};

// The kinds of expression. Each comment names the node's operands.

struct Zero {};  ///< Of the node's type. It also stands in for an expression with a fault.
struct Integer {
  std::int32_t value;  ///< An int or a char.
};
struct Real {
  double value;
};
struct Text {
  std::string value;
};
struct Read {
  Place place;
};
struct Reference {  ///< A place as the argument for a struct or array.
  Place place;
};
struct Temporary {};  ///< A value that is no place, as such an argument.
struct Select {       ///< A struct that is no place.
  std::size_t cell;
};
struct Index {};  ///< A string, or an array that is no place; the index.
struct New {};    ///< The size.
struct List {};   ///< The values.
struct Call {     ///< The arguments.
  std::size_t function;
};
struct Print {};   ///< The value.
struct Negate {};  ///< The number.
struct Not {};     ///< The boolean.
struct Link {
  Kind op;
  Base left;
  Base right;
  std::uint32_t offset;
};
struct Chain {  ///< One more than there are links.
  std::vector<Link> links;
};
struct Assign {  ///< Last, the value.
  Place place;
};
struct Fill {  ///< A List.
  Place place;
};
enum class Written : std::uint8_t { Compound, Prefix, Postfix };
struct Update {  ///< Last, the amount, which for `++` and `--` is 1.
  Place place;
  Kind op;  ///< Plus or Minus.
  Written written;
};

struct Expression {
  std::variant<Zero, Integer, Real, Text, Read, Reference, Temporary, Select, Index, New, List, Call, Print, Negate,
               Not, Chain, Assign, Fill, Update>
      node;
  Type type;
  std::size_t offset = 0;
  std::vector<Expression> operands;
  Forms forms;
};

struct Statement;

/// A scope: its variables end with it.
using Block = std::vector<Statement>;

struct Evaluate {
  Expression value;
};
struct Declare {
  std::size_t variable;
  Expression value;
};
struct Branch {
  Expression condition;
  Block body;
};
struct If {
  std::vector<Branch> branches;
  Block otherwise;
};
struct Loop {
  Kind keyword;  ///< While or For. The start of a `for` stands before it, in a block that holds both.
  Expression condition;
  Block body;
  Block step;
};
struct Return {
  Expression value;  ///< A void Zero for none.
};
struct Assert {
  Expression condition;
  std::string label;  ///< Its line of output, up to the verdict.
  std::size_t offset;
};

struct Statement {
  std::variant<Block, Evaluate, Declare, If, Loop, Return, Assert> action;
  Forms forms;
};

struct Function {
  std::string_view name;
  Type result;
  std::vector<std::size_t> parameters;
  Block body;
};

struct Program {
  std::vector<Variable> variables;
  std::vector<Function> functions;
  Block run;    ///< The top-level items, and then the call of `main`.
  Block tests;  ///< A block for each test: the items of its `using` block, and then its assertions.
};

/// Builds a node from operands that it moves; an initialiser list would copy them.
template <class Node, class... Operands>
Expression make(Node node, Type type, std::size_t offset, Operands... operands) {
  Expression made{std::move(node), type, offset};
  made.operands.reserve(sizeof...(operands));
  (made.operands.push_back(std::move(operands)), ...);
  return made;
}

}  // namespace assay::reference::jateste::checked
