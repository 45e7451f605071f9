#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/core/token.hpp"
#include "reference/textjedi/signatures.hpp"

// The checked tree. Names are slots, declarations are gone, and every operand has the type that its place needs.
namespace assay::reference::textjedi::checked {

struct Variable {
  std::size_t slot;
};

struct Application;
using Expression = std::variant<std::uint32_t, std::string_view, Variable, Box<Application>>;

/// An operator or a function, with its operands.
struct Application {
  Operation operation;
  std::vector<Expression> operands;
  std::size_t offset;
  bool in_place = false;  ///< The result replaces the first operand, so `s := s + t` need not copy `s`.
};

struct Assignment {
  std::size_t slot;
  Type type;
  Expression value;
  std::size_t offset;
};

struct Read {
  std::size_t slot;
  Lexeme file;
};

struct Write {
  Expression text;
  Lexeme file;
};

struct Input {
  std::size_t slot;
  Expression prompt;
  std::size_t offset;
};

struct Output {
  Type type;
  Expression value;
};

using Statement = std::variant<Assignment, Read, Write, Input, Output>;

struct Program {
  std::vector<Statement> statements;
  std::size_t slot_count = 0;
};

}  // namespace assay::reference::textjedi::checked
