#include "reference/jateste/operations.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "reference/core/text.hpp"
#include "reference/jateste/integers.hpp"
#include "reference/jateste/operator_types.hpp"

namespace assay::reference::jateste {
namespace {

/// Past this, a program leans on the limit being generous.
constexpr std::size_t many_calls = 2000;

// Building a message in line would slow the checks that pass.

[[noreturn, gnu::noinline]] void fail_out_of_bounds(std::int32_t index, std::size_t length) {
  fail("3.3.3.out-of-bounds", concat("index ", index, " is out of bounds, for the length is ", length));
}

[[noreturn, gnu::noinline]] void fail_on_call_depth() {
  fail("D5.call-depth",
       concat("more calls are active than the limit of ", max_active_calls, "; the recursion may be endless"));
}

}  // namespace

void fail_on_zero_divisor(Kind op) {
  fail("4.4.zero-divisor", concat("the right operand of '", spelling_of(op), "' is zero"));
}

void fail_on_negative_exponent(std::int32_t exponent) {
  fail("4.4.negative-exponent", concat("an int cannot be raised to the negative power ", exponent));
}

std::string text_of(const Cell& value, Base base) {
  if (base == Base::Char) return {static_cast<char>(value.integer)};
  if (base == Base::Int) return std::to_string(value.integer);
  if (std::isnan(value.real)) return "nan";
  std::array<char, 320> digits{};  // The largest double has 309 before its point.
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value.real, std::chars_format::fixed, 6).ptr};
}

std::int32_t Operations::calculate(Kind op, std::int32_t left, std::int32_t right) {
  return calculate_ints(op, left, right, session_.trace);
}

double Operations::calculate_real(Kind op, double left, double right) {
  if ((op == Kind::Divide || op == Kind::Remainder) && right == 0) fail_on_zero_divisor(op);
  session_.trace.note("4.4.doubles");
  switch (op) {
    case Kind::Plus: return left + right;
    case Kind::Minus: return left - right;
    case Kind::Times: return left * right;
    case Kind::Divide: return left / right;
    case Kind::Remainder: return std::fmod(left, right);
    default: return std::pow(left, right);
  }
}

void Operations::negate(Cell& number, Base base) {
  session_.trace.note("4.4.negate");
  number =
      base == Base::Int ? Cell{wrapped(-std::int64_t{number.integer}, session_.trace)} : Cell{.real = -number.real};
}

bool Operations::compare(Kind op, const Cell& left, const Cell& right, Base base) {
  if (base == Base::String) {
    session_.budget.spend_on_bytes(left.text().size());
    return holds(op, left.text(), right.text());
  }
  session_.trace.note(is_equality(op) ? "4.5.equality" : "4.5.order");
  return base == Base::Double ? holds(op, left.real, right.real) : holds(op, left.integer, right.integer);
}

void Operations::join(Cell& left, Base left_base, const Cell& right, Base right_base) {
  session_.trace.note("6.4.join");
  if (left_base != Base::String) left = memory_.make_text(text_of(left, left_base));
  if (right_base == Base::String) return memory_.append(left, right.text());
  memory_.append(left, text_of(right, right_base));
}

void Operations::store(std::span<Cell> place, std::span<const Cell> value, Type type) {
  const Trace trace = session_.trace;
  if (trace.enabled() && type.is_primitive()) {
    trace.note_if(value[0].integer != static_cast<std::int16_t>(value[0].integer), "3.1.1.range");
    trace.note_if(type == char_type, "3.1.2.variable");
    trace.note_if(type == string_type, "3.1.3.variable");
  }
  std::ranges::copy(value, place.begin());
}

Cell Operations::new_array(std::int32_t size) {
  if (size < 1) fail("3.3.1.size-not-positive", concat("an array's size must be at least 1, not ", size));
  session_.trace.note("3.3.1.new");
  return memory_.make_array(static_cast<std::size_t>(size));
}

void Operations::fill(Cell& array, const Cell& list) {
  const std::size_t length = array.elements().size();
  if (length <= list.elements().size()) {
    array = list;
    return;
  }
  session_.trace.note("3.3.2.rest-zero");
  array = {};  // First, so that the old elements and the new are never both counted.
  array = memory_.make_array(length);
  std::ranges::copy(list.elements(), memory_.own_elements(array).begin());
}

std::size_t Operations::position(std::int32_t index, std::size_t length, Access /*access*/) {
  if (index < 0 || static_cast<std::size_t>(index) >= length) fail_out_of_bounds(index, length);
  session_.trace.note("3.3.3.element");
  return static_cast<std::size_t>(index);
}

void Operations::admit_call(std::size_t active) {
  if (active > max_active_calls) fail_on_call_depth();
  session_.trace.note_if(active > many_calls || ++calls_ > max_active_calls, "D5.call-depth");
}

void Operations::print(const Cell& value, Base base) {
  session_.trace.note(base == Base::Double ? "P1.double" : "P1.line");
  if (base == Base::String) {
    session_.budget.spend_on_bytes(value.text().size());
    session_.host.write(value.text());
  } else {
    session_.host.write(text_of(value, base));
  }
  session_.host.write("\n");
}

void Operations::give_verdict(std::string_view label, bool passed) {
  session_.trace.note(passed ? "6.6.passed" : "6.6.failed");
  session_.host.write(concat(label, passed ? " passed!\n" : " failed!\n"));
}

}  // namespace assay::reference::jateste
