#pragma once

#include <cstdint>
#include <string>

#include "reference/core/trace.hpp"

// Rules X1 to X5, as pure functions of values.
namespace assay::reference::quby {

/// An integer, a boolean (0 or 1) or a file's number is `number`, and a string is `text`. The other one stays empty.
struct Value {
  std::int32_t number = 0;
  std::string text;

  bool operator==(const Value&) const = default;
};

// clang-format off
enum class Operation {
  Add, Subtract, Multiply, Divide, Modulus, Plus, Negate,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,  // Of integers.
  Same, Different,                                          // Of booleans or strings.
  Not, Join, Length, Index, Substring, Chr, Ord,
  And, Or, Eoln, Eof, FileNumber,                           // Not pure, so left to the evaluator.
};
// clang-format on

/// Replaces `value` by the result of a pure operation on it and as many of the other two as the operation takes.
/// Throws a Rejection at `offset`.
void operate(Operation operation, Value& value, const Value& second, const Value& third, std::size_t offset = 0,
             Trace trace = {});

}  // namespace assay::reference::quby
