#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"

// The syntax tree, which views the program's text. A run of operators and a chain of `elsif` are lists, so the tree
// is only as deep as the program's nesting.
namespace assay::reference::quby::ast {

struct Name : Lexeme {};

struct String : Lexeme {};  ///< With its quotes.

struct Integer : Lexeme {
  Integer() = default;
  explicit Integer(Lexeme numeral);

  std::int32_t value = 0;
};

// clang-format off
enum class Op {
  Not, Length,
  Substring,
  Multiply, Divide, Modulus, Index, And,
  Plus, Negate,
  Add, Subtract, Or,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
};
// clang-format on

/// Rule G1, from the tightest.
enum class Level { Prefix, Substring, Term, Sign, Sum, Comparison };

Level level_of(Op op);

struct Operator : Lexeme {
  Operator() = default;
  explicit Operator(Lexeme token);  ///< Takes `+` and `-` as binary.

  Op op = Op::Add;
};

struct Expression;

struct Element {
  Name array;
  Box<Expression> subscript;
};

struct Application {
  Name function;
  Box<Expression> argument;
};

struct FileNumber {
  Lexeme keyword;
  Box<Expression> argument;
};

struct Group {
  Lexeme parenthesis;
  Box<Expression> inner;
};

using Primary = std::variant<Integer, String, Name, Element, Application, FileNumber, Group>;

/// An operator applied to the value so far. It has no more operands if it is a prefix or a sign, and two if it is `$`.
struct Step {
  Operator symbol;
  std::vector<Expression> operands;
};

/// A primary and the steps that are applied to it in turn: `- a * b + c` is `a`, then `* b`, `-` and `+ c`.
struct Expression {
  Primary first;
  std::vector<Step> steps;
};

struct Signed {
  std::optional<Operator> sign;
  std::variant<Integer, Name> magnitude;

  bool is_negated() const { return sign && sign->op == Op::Subtract; }
};

struct Subrange {
  Signed low;
  Signed high;
};

using SimpleType = std::variant<Name, Subrange>;

struct ArrayType {
  SimpleType index;
  SimpleType component;
};

struct FileType {
  Lexeme keyword;
  SimpleType component;
};

using Type = std::variant<SimpleType, ArrayType, FileType>;

struct Item;
using Block = std::vector<Item>;

struct Val {
  Name name;
  std::variant<Signed, String> value;
};

struct TypeDef {
  Name name;
  Box<Type> type;  ///< Boxed, as it would double the size of every item.
};

struct Var {
  std::vector<Name> names;
  Box<Type> type;
};

struct Formal {
  bool is_var;
  Name name;
  Name type;
};

struct Def {
  bool is_starred;
  Name name;
  std::vector<Formal> formals;
  Block body;
};

struct Module {
  Name name;
  Block body;
};

struct Assignment {
  Primary target;  ///< A Name or an Element.
  Expression value;
};

struct Actual {
  Expression value;
  std::optional<Expression> width;
};

struct Call {
  Name routine;
  std::vector<Actual> actuals;
};

struct Branch {
  Expression condition;
  Block body;
};

struct If {
  std::vector<Branch> branches;
  std::optional<Block> otherwise;
};

struct Unless {
  Branch branch;
  std::optional<Block> otherwise;
};

struct While {
  Expression condition;
  Block body;
};

struct Do {
  Block before;
  Expression condition;
  Block after;
};

struct Arm {
  std::vector<Signed> labels;
  Block body;
};

struct Case {
  Expression selector;
  std::vector<Arm> arms;
  std::optional<Block> otherwise;
};

struct Null : Lexeme {};

using Construct = std::variant<Null, Val, TypeDef, Var, Def, Module, Assignment, Call, If, Unless, While, Do, Case>;

struct Item {
  std::size_t offset;
  Construct construct;
};

struct Program {
  std::vector<Name> files;
  Block body;
};

/// Where the first token stands.
std::size_t offset_of(const Primary& primary);
std::size_t offset_of(const Expression& expression);
std::size_t offset_of(const Signed& constant);
std::size_t offset_of(const SimpleType& type);

/// The expression inside the primary's parentheses or brackets, or null.
const Expression* inner_of(const Primary& primary);

/// The item's own blocks, in the order of the text.
std::vector<const Block*> blocks_of(const Item& item);

/// Calls `visit` on each item at any depth, in the order of the text.
void for_each_item(const Block& block, const std::function<void(const Item&)>& visit);

}  // namespace assay::reference::quby::ast
