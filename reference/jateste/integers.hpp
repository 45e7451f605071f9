#pragma once

#include <cstdint>

#include "reference/core/arithmetic.hpp"
#include "reference/jateste/lexer.hpp"

// Rules 4.4 and 4.5 on bare numbers. Tracer is Trace or NoTrace, so that a formula carries no tracing code at all.
namespace assay::reference::jateste {

[[noreturn]] void fail_on_zero_divisor(Kind op);
[[noreturn]] void fail_on_negative_exponent(std::int32_t exponent);

template <class Value>
[[gnu::always_inline]] inline bool holds(Kind op, const Value& left, const Value& right) {
  switch (op) {
    case Kind::Equal: return left == right;
    case Kind::NotEqual: return left != right;
    case Kind::Less: return left < right;
    case Kind::LessOrEqual: return left <= right;
    case Kind::Greater: return left > right;
    default: return left >= right;
  }
}

template <class Tracer>
std::int32_t wrapped(std::int64_t exact, Tracer trace) {
  trace.note_if(wrap(exact) != exact, "3.1.1.wraps");
  return wrap(exact);
}

template <class Tracer>
std::int32_t divide(Kind op, std::int64_t left, std::int64_t right, Tracer trace) {
  if (right == 0) fail_on_zero_divisor(op);
  trace.note(op == Kind::Divide ? "4.4.divide" : "4.4.remainder");
  trace.note_if((left < 0 || right < 0) && left % right != 0, "4.4.towards-zero");
  const std::int32_t quotient = wrapped(left / right, trace);
  return op == Kind::Divide ? quotient : wrap(left % right);
}

template <class Tracer>
std::int32_t raise(std::int32_t base, std::int32_t exponent, Tracer trace) {
  if (exponent < 0) fail_on_negative_exponent(exponent);
  trace.note("4.4.power");
  std::int32_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = wrapped(std::int64_t{result} * base, trace);
    if (exponent > 1) base = wrapped(std::int64_t{base} * base, trace);
  }
  return result;
}

template <class Tracer>
[[gnu::always_inline]] inline std::int32_t calculate_ints(Kind op, std::int32_t left, std::int32_t right,
                                                          Tracer trace) {
  const std::int64_t wide = left;
  switch (op) {
    case Kind::Plus: trace.note("4.4.add-subtract"); return wrapped(wide + right, trace);
    case Kind::Minus: trace.note("4.4.add-subtract"); return wrapped(wide - right, trace);
    case Kind::Times: trace.note("4.4.multiply"); return wrapped(wide * right, trace);
    case Kind::Power: return raise(left, right, trace);
    default: return divide(op, left, right, trace);
  }
}

}  // namespace assay::reference::jateste
