#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/step.hpp"

namespace assay::reference::slice::faulty {
namespace {

void give_if(Step& step, Action action, bool condition, std::int64_t value) {
  if (step.is(action) && condition) step.result.number = value;
}

std::optional<std::int64_t> overflowed(const Step& step, Action action) {
  if (!step.is(action)) return std::nullopt;
  std::int64_t exact = step.first - step.second;
  if (action == Action::Add) exact = step.first + step.second;
  if (action == Action::Multiply) exact = std::int64_t{wrap(step.first)} * wrap(step.second);
  return exact == wrap(exact) ? std::nullopt : std::optional(exact);
}

void pass_through_a_float(Step& step, Action action) {
  give_if(step, action, true, wrap(static_cast<std::int64_t>(static_cast<float>(step.result.number))));
}

}  // namespace

Mutants integer_mutants() {
  return mutants_of<Step>({
      {"7.negative-operand", "adding-ignores-the-sign",
       [](Step& step) { give_if(step, Action::Add, step.second < 0, wrap(step.first - step.second)); }},
      {"7.negative-operand", "subtracting-ignores-the-sign",
       [](Step& step) { give_if(step, Action::Subtract, step.second < 0, wrap(step.first + step.second)); }},
      {"8.negative-operand", "two-negatives-stay-negative",
       [](Step& step) { give_if(step, Action::Multiply, step.first < 0 && step.second < 0, -step.result.number); }},
      {"8.negative-operand", "repeated-addition-gives-zero",
       [](Step& step) { give_if(step, Action::Multiply, step.second < 0, 0); }},
      {"8.negative-operand", "refused-as-for-strings",
       [](Step& step) { step.refuse_if(step.is(Action::Multiply) && step.first < 0); }},
      {"13.integers", "float-precision", [](Step& step) { pass_through_a_float(step, Action::Add); }},
      {"13.integers", "sixteen-bits",
       [](Step& step) { give_if(step, Action::Add, true, static_cast<std::int16_t>(step.result.number)); }},
      {"13.integers", "adds-into-its-variable",
       [](Step& step) {
         if (step.is(Action::Add) && step.variable != nullptr) *step.variable = step.result;
       }},
      {"14.integers", "operands-swapped",
       [](Step& step) { give_if(step, Action::Subtract, true, wrap(step.second - step.first)); }},
      {"14.integers", "never-below-zero",
       [](Step& step) { give_if(step, Action::Subtract, step.result.number < 0, 0); }},
      {"14.integers", "float-precision", [](Step& step) { pass_through_a_float(step, Action::Subtract); }},
      {"14.integers", "subtracts-from-its-variable",
       [](Step& step) {
         if (step.is(Action::Subtract) && step.variable != nullptr) *step.variable = step.result;
       }},
      {"15.integers", "times-zero-changes-nothing",
       [](Step& step) { give_if(step, Action::Multiply, step.second == 0, step.first); }},
      {"15.integers", "zero-times-changes-nothing",
       [](Step& step) { give_if(step, Action::Multiply, step.first == 0, step.second); }},
      {"15.integers", "float-precision", [](Step& step) { pass_through_a_float(step, Action::Multiply); }},
      {"15.integers", "multiplies-into-its-variable",
       [](Step& step) {
         if (step.is(Action::Multiply) && step.variable != nullptr) *step.variable = step.result;
       }},
      {"D3.wraps", "sum-has-64-bits",
       [](Step& step) {
         if (const auto exact = overflowed(step, Action::Add))
           step.result.number = std::clamp<std::int64_t>(*exact, -(1LL << 60), 1LL << 60);
       }},
      {"D3.wraps", "difference-refused",
       [](Step& step) { step.refuse_if(overflowed(step, Action::Subtract).has_value()); }},
      {"D3.wraps", "product-saturates",
       [](Step& step) {
         if (const auto exact = overflowed(step, Action::Multiply))
           step.result.number = *exact < 0 ? INT32_MIN : INT32_MAX;
       }},
  });
}

}  // namespace assay::reference::slice::faulty
