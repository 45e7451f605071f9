#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "reference/core/arithmetic.hpp"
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

constexpr bool is_pure(Operation operation) { return operation < Operation::And; }

[[noreturn]] void reject_zero_divisor(Operation operation, std::int64_t dividend, std::size_t offset);

/// The result of a pure operation on one or two integers or booleans. Throws a Rejection at `offset`.
template <class Tracer>
[[gnu::always_inline]] inline std::int32_t calculate(Operation operation, std::int64_t left, std::int64_t right,
                                                     std::size_t offset, Tracer trace) {
  const auto give = [trace](Obligation obligation, std::int64_t exact) {
    trace.note(obligation);
    trace.note_if(wrap(exact) != exact, "X1.wraps");
    return wrap(exact);
  };

  using enum Operation;
  switch (operation) {
    case Add: return give("X1.arithmetic", left + right);
    case Subtract: return give("X1.arithmetic", left - right);
    case Multiply: return give("X1.arithmetic", left * right);
    case Plus: return give("X1.arithmetic", left);
    case Negate: return give("X1.arithmetic", -left);
    case Divide:
    case Modulus:
      if (right == 0) reject_zero_divisor(operation, left, offset);
      trace.note_if(wrap(left / right) != left / right, "X1.wraps");
      return give("X1.division", operation == Divide ? left / right : left % right);
    case Equal: return give("X2.integers", left == right);
    case NotEqual: return give("X2.integers", left != right);
    case Less: return give("X2.integers", left < right);
    case LessEqual: return give("X2.integers", left <= right);
    case Greater: return give("X2.integers", left > right);
    case GreaterEqual: return give("X2.integers", left >= right);
    case Same: return give("X2.equality", left == right);
    case Different: return give("X2.equality", left != right);
    case Not: return give("X3.truth", left == 0);
    default: throw std::logic_error("the operation is not a pure one on numbers");
  }
}

/// Replaces `value` by the result of a pure operation on it and as many of the other two as the operation takes.
/// Throws a Rejection at `offset`.
void operate(Operation operation, Value& value, const Value& second, const Value& third, std::size_t offset = 0,
             Trace trace = {});

}  // namespace assay::reference::quby
