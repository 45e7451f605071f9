#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/quby/operations.hpp"

// The checked tree. Declarations are gone: a variable is a slot of the static storage, a constant is its value, and an
// operator is the operation that its operands' types select.
namespace assay::reference::quby::checked {

constexpr std::int32_t standard_input = 0;
constexpr std::int32_t standard_output = 1;

struct Range {
  std::int32_t low;
  std::int32_t high;

  bool contains(std::int64_t value) const { return low <= value && value <= high; }
  std::size_t size() const { return static_cast<std::size_t>(std::int64_t{high} - low + 1); }
};

struct Constant {
  std::int32_t number = 0;
  std::string_view text;
};

struct Expression;

struct Subscript {
  Box<Expression> index;
  Range bounds;
  std::size_t offset;
};

/// A variable or an element.
struct Place {
  std::size_t slot;
  bool indirect;  ///< For a `var` formal, whose slot holds the slot of its actual.
  std::optional<Subscript> subscript;
};

/// As in the syntax tree. A function is a step too, applied to its argument.
struct Step {
  Operation operation;
  std::size_t offset;
  std::vector<Expression> operands;
};

struct Expression {
  std::variant<Constant, Place> first;
  std::vector<Step> steps;
  bool meets_text = false;  ///< Whether `first`, or the result of any step, is a string.
};

struct Statement;

struct Block {
  std::size_t id;
  std::vector<Statement> statements;
};

struct Assign {
  Place target;
  Expression value;
};

/// A formal's slot, and its actual: a Place for a `var` formal.
struct Binding {
  std::size_t slot;
  std::variant<Expression, Place> actual;
};

struct Call {
  std::size_t routine;
  std::vector<Binding> bindings;
};

struct Branch {
  Expression condition;
  Block body;
  bool runs_when = true;  ///< False for `unless`.
};

struct If {
  std::vector<Branch> branches;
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

struct Case {
  Expression selector;
  std::map<std::int32_t, std::size_t> arm_of_label;
  std::vector<Block> arms;
  std::optional<Block> otherwise;
};

struct Module {
  Block body;
};

struct Field {
  Expression value;
  bool is_string;
  std::optional<Expression> width;
};

struct Write {
  Expression file;
  std::vector<Field> fields;
};

struct Target {
  Place place;
  bool is_string;
};

struct Read {
  Expression file;
  std::vector<Target> targets;
};

struct FileCommand {
  enum class Verb { Writeln, Readln, Reset, Rewrite };

  Verb verb;
  Expression file;
};

struct NameFile {
  Expression file;
  Expression name;
};

using Action = std::variant<Assign, Call, If, While, Do, Case, Module, Write, Read, FileCommand, NameFile>;

struct Statement {
  Action action;
  std::size_t offset;
  std::vector<Obligation> forms;  ///< What running it exercises by its form alone. Empty unless tracing.
};

/// A file variable. Its slot holds its number, which is its position in Program::files.
struct File {
  std::string_view name;
  std::size_t slot;
  bool is_text;
  std::optional<std::size_t> operand;  ///< Which word of the command line names it, if `using` lists it.
};

/// The slots of one `var` declaration, and the id of its block.
struct Extent {
  std::size_t slot;
  std::size_t size;
  std::size_t block;
};

struct Program {
  Block main;
  std::vector<Block> routines;
  std::vector<File> files{{"input", standard_input, true}, {"output", standard_output, true}};
  std::vector<Extent> variables;
  std::size_t slot_count = 2;
  std::size_t block_count = 0;
};

}  // namespace assay::reference::quby::checked
