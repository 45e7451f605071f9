// The syntax tree.
#pragma once

#include <string>
#include <vector>

namespace moss {

// Each comment lists the node's children. Those in brackets may be null.
enum class Kind {
  Number,
  String,
  True,
  False,
  None,
  Variable,
  List,         // elements
  Unary,        // operand
  Binary,       // left, right
  And,          // left, right
  Or,           // left, right
  Conditional,  // condition, then, else
  Assign,       // target, value
  Call,         // callee, arguments
  Index,        // container, index
  Member,       // object
  Base,         // the variables base and self
  Function,     // statements
  Say,          // values
  Let,          // [value]
  Class,        // [parent], methods
  Block,        // statements
  If,           // condition, then, [else]
  Loop,         // [start], [condition], [step], body
  ForIn,        // sequence, body
  Return,       // [value]
  Break,
  Continue,
};

inline constexpr int kGlobal = -1;

struct Node {
  Kind kind = Kind::None;
  int line = 0;
  std::string text;  // A name, an operator or a string's contents.
  std::vector<const Node*> children;
  std::vector<std::string> parameters;
  double number = 0;
  int hops = kGlobal;     // How many scopes out a variable was declared.
  bool captured = false;  // Whether that scope belongs to an enclosing function.

  const Node& operator[](size_t i) const { return *children[i]; }
};

}  // namespace moss
