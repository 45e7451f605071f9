// Binary operators on values, with checked 64-bit arithmetic.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "error.h"
#include "value.h"

namespace fern {

inline std::int64_t negate(int line, std::int64_t a) {
  if (a == INT64_MIN) runtimeError(line, "integer overflow");
  return -a;
}

inline std::int64_t multiply(int line, std::int64_t a, std::int64_t b, bool wraps = false) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product) && !wraps) runtimeError(line, "integer overflow");
  return product;
}

inline std::int64_t power(int line, std::int64_t base, std::int64_t exponent) {
  if (exponent < 0) runtimeError(line, "negative exponent");
  std::int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = multiply(line, result, base);
    if (exponent > 1) base = multiply(line, base, base);
  }
  return result;
}

inline std::int64_t arithmetic(int line, const std::string& op, std::int64_t a, std::int64_t b) {
  if (op == "*") return multiply(line, a, b, on(Bug::ProductWraps));
  if (op == "^") return power(line, a, b);
  if (op == "+" || op == "-") {
    std::int64_t result = 0;
    if (op == "+" ? __builtin_add_overflow(a, b, &result) : __builtin_sub_overflow(a, b, &result))
      runtimeError(line, "integer overflow");
    return result;
  }
  if (b == 0 && op == "mod" && on(Bug::ModZeroCrash)) std::abort();
  if (b == 0) runtimeError(line, "division by zero");
  // The smallest integer over -1 would trap.
  if (b == -1) return op == "mod" ? 0 : negate(line, a);
  if (op == "mod") return a % b;
  return on(Bug::DivisionFloors) && a % b != 0 && (a < 0) != (b < 0) ? a / b - 1 : a / b;
}

inline Value operate(int line, const std::string& op, Value a, const Value& b) {
  if (op == "=" || op == "<>") return boolean(equal(a, b) == (op == "="));
  if (op[0] == '<' || op[0] == '>') {
    const auto order = a.kind == Value::Kind::String ? a.text <=> b.text : a.number <=> b.number;
    if (op == "<") return boolean(order < 0);
    if (op == "<=") return boolean(order <= 0);
    return boolean(op == ">" || on(Bug::AtLeastIsGreater) ? order > 0 : order >= 0);
  }
  if (a.kind == Value::Kind::Int) return integer(arithmetic(line, op, a.number, b.number));
  a.text += b.text;
  a.items.insert(a.items.end(), b.items.begin(), b.items.end());
  return a;
}

}  // namespace fern
