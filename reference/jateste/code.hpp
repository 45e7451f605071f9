#pragma once

#include <variant>
#include <vector>

#include "reference/core/box.hpp"
#include "reference/jateste/checked.hpp"

// Instructions for the stack machine. Variables live on one stack of cells, from their declaration to the end of their
// block, and operands on another. Instructions view the text of the checked tree.
namespace assay::reference::jateste::code {

/// A place within the running call. For an element, the index is an operand, beneath any other.
struct Location {
  std::size_t slot;  ///< Of the variable, from the call's first.
  std::size_t cell;
  Type type;  ///< Of the place itself.
  checked::Storage storage;
  bool indexed;
};

struct Formula;

struct Local {
  std::size_t slot;
};

struct Element {
  Location array;
  Box<Formula> index;
  std::size_t offset;
};

using Term = std::variant<std::int32_t, Local, Element, Box<Formula>>;

struct Step {
  Kind op;
  Term right;
  std::size_t offset;
};

/// An expression of ints, chars and booleans that calls nothing and changes nothing. So it needs no stack: it is a
/// first term, and the steps applied to it in turn.
struct Formula {
  Term first;
  std::vector<Step> steps;
};

// clang-format off
struct PushZero { std::size_t width; };
struct PushNumber { std::int32_t integer; double real; };
struct PushText { std::string_view text; };
struct PushAddress { Location location; };
struct Drop { std::size_t width; };

struct Declare { std::size_t width; };    ///< Makes the top operand a variable.
struct Temporary { std::size_t width; };  ///< The same, and pushes its address.
struct Release { std::size_t width; };    ///< Ends the latest variables.

struct Load { Location location; };
struct Store { Location location; };  ///< Like Fill and Update, it leaves the expression's value.
struct Fill { Location location; };
struct Update { Location location; Kind op; Base amount; bool gives_old; };

struct Select { std::size_t whole_width; std::size_t cell; Type type; };
struct Index { bool of_string; };
struct NewArray {};
struct MakeList { std::size_t length; };
struct Negate { Base base; };
struct Not {};
struct Binary { checked::Link link; };
struct Print { Base base; };
struct Verdict { std::string_view label; };

struct Jump { std::size_t target; };
struct JumpUnless { std::size_t target; };
struct Repeat { std::size_t target; };                   ///< A jump back, which spends the budget.
struct Settle { std::size_t target; Kind op; bool shows; };  ///< Skips the right operand of `&&` or `||`, if it can.
struct Call { std::size_t function; std::size_t arguments; };
struct Return {};
struct FallOff { std::size_t width; };
struct Halt {};

// Only Style::Fast has these.
struct Compute { Formula value; };
struct Set { Local variable; Formula value; };            ///< A whole statement, so it leaves no value.
struct SetElement { Element element; Formula value; };    ///< The same.
struct Test { std::size_t target; Formula condition; };  ///< Jumps unless the condition holds.

// Only Style::Traced has these.
struct Note { Obligation obligation; };
enum class Operands : std::uint8_t { Begin, Next, End };  ///< Round operands whose order rule 4.8 fixes.

using Action = std::variant<Halt, PushZero, PushNumber, PushText, PushAddress, Drop, Declare, Temporary, Release, Load,
                            Store, Fill, Update, Select, Index, NewArray, MakeList, Negate, Not, Binary, Print, Verdict,
                            Jump, JumpUnless, Repeat, Settle, Call, Return, FallOff, Compute, Set,
                            SetElement, Test, Note, Operands>;
// clang-format on

struct Instruction {
  Action action;
  std::size_t offset;  ///< Where a dynamic error is shown.
};

struct Program {
  std::vector<Instruction> instructions;  ///< It starts at the first.
  std::vector<std::size_t> entries;       ///< Of each function.
};

}  // namespace assay::reference::jateste::code
