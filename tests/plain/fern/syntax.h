// The syntax tree.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace fern {

// A type is its spelling, such as "array of int": equal types are spelt alike.
using Type = std::string;

inline Type arrayOf(const Type& element) { return "array of " + element; }
inline bool isArray(const Type& type) { return type.starts_with("array of "); }
inline Type elementOf(const Type& array) { return array.substr(arrayOf("").size()); }

struct Expr {
  enum class Kind { Number, Boolean, String, Name, Unary, Binary, Index, Field, Call, Array, Record };
  Kind kind = Kind::Number;
  int line = 0;
  std::string text{};  // The name, operator or string.
  std::vector<Expr> operands{};
  std::int64_t number = 0;
  std::vector<std::string> labels{};  // One for each operand of a record literal.
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Stmt {
  enum class Kind { Var, Const, Assign, Call, If, While, Repeat, For, ForIn, Break, Continue, Return, Routine };
  Kind kind = Kind::Var;
  int line = 0;
  std::string name{};
  Type type{};  // Empty when left to inference.
  std::vector<Expr> exprs{};
  std::vector<Block> blocks{};  // An if with an else has one more block than conditions.
};

// A parameter or a field.
struct Member {
  std::string name;
  Type type;
  int line;
  bool byReference;
};

struct Routine {
  std::vector<Member> parameters;
  Type result;  // Empty for a procedure.
  Block body;
};

struct Program {
  Block main;
  std::map<std::string, Routine> routines;
  std::map<std::string, std::vector<Member>> records;
};

}  // namespace fern
