#include <algorithm>
#include <limits>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/pipeline.hpp"

namespace assay::reference::quby::mutation {
namespace {

/// The values that one operation meets.
struct Operands {
  Value first;
  Value second;
  Value third;

  std::int64_t left() const { return first.number; }
  std::int64_t right() const { return second.number; }

  Value right_result(Operation operation) const {
    Value result = first;
    operate(operation, result, second, third);
    return result;
  }
};

Value number(std::int64_t exact) { return {wrap(exact)}; }

/// Where `mistake` gives a value, that is the operation's result. It may also change the operands.
Variant miscalculating(Operation operation, std::function<std::optional<Value>(Operands&)> mistake) {
  return changed(
      {.step = [operation, mistake = std::move(mistake)](Machine& machine, Value& value, const checked::Step& step) {
        if (step.operation != operation) return machine.Evaluator::apply(value, step);
        Operands operands{value};
        if (!step.operands.empty()) operands.second = machine.value_of(step.operands[0]);
        if (step.operands.size() > 1) operands.third = machine.value_of(step.operands[1]);
        const std::optional<Value> wrong = mistake(operands);
        value = wrong.value_or(operands.first);
        if (!wrong) operate(operation, value, operands.second, operands.third, step.offset);
      }});
}

Variant mistaking(Operation operation, Operation taken_for) {
  return miscalculating(operation, [taken_for](Operands& in) { return in.right_result(taken_for); });
}

/// Changes the operands, and then does the operation rightly.
Variant adjusting(Operation operation, std::function<void(Operands&)> adjust) {
  return miscalculating(operation, [adjust = std::move(adjust)](Operands& in) {
    adjust(in);
    return std::nullopt;
  });
}

std::optional<Value> only_if(bool applies, Value result) {
  return applies ? std::optional(std::move(result)) : std::nullopt;
}

bool rounds_up(const Operands& in) {
  return in.right() != 0 && in.left() % in.right() != 0 && (in.left() < 0) != (in.right() < 0);
}

Variant evaluating_both(Operation operation) {
  return changed({.step = [operation](Machine& machine, Value& value, const checked::Step& step) {
    if (step.operation != operation) return machine.Evaluator::apply(value, step);
    const std::int32_t right = machine.number_of(step.operands[0]);
    value.number = operation == Operation::And ? value.number & right : value.number | right;
  }});
}

void or_gives_left(Machine& machine, Value& value, const checked::Step& step) {
  if (step.operation != Operation::Or) machine.Evaluator::apply(value, step);
}

Mutants number_mutants() {
  using enum Operation;
  using Limits = std::numeric_limits<std::int32_t>;
  return {
      {"X1.arithmetic", "sixteen-bit-product",
       miscalculating(Multiply,
                      [](Operands& in) { return number(static_cast<std::int16_t>(in.left() * in.right())); })},
      {"X1.arithmetic", "difference-reversed",
       adjusting(Subtract, [](Operands& in) { std::swap(in.first, in.second); })},
      {"X1.arithmetic", "plus-sign-negates", mistaking(Plus, Negate)},
      {"X1.division", "div-rounds-down",
       miscalculating(Divide,
                      [](Operands& in) {
                        return number(std::int64_t{in.right_result(Divide).number} - (rounds_up(in) ? 1 : 0));
                      })},
      {"X1.division", "mod-takes-the-divisors-sign",
       miscalculating(
           Modulus,
           [](Operands& in) { return number(in.right_result(Modulus).number + (rounds_up(in) ? in.right() : 0)); })},
      {"X1.wraps", "sum-saturates",
       miscalculating(Add,
                      [](Operands& in) {
                        return number(std::clamp<std::int64_t>(in.left() + in.right(), Limits::min(), Limits::max()));
                      })},
      {"X1.wraps", "lowest-div-minus-one-traps",
       adjusting(Divide,
                 [](Operands& in) {
                   if (in.left() == Limits::min() && in.right() == -1) refuse(Phase::Dynamic, 0);
                 })},
      {"X1.zero-divisor", "div-gives-zero",
       miscalculating(Divide, [](Operands& in) { return only_if(in.right() == 0, {}); })},
      {"X1.zero-divisor", "mod-gives-the-dividend",
       miscalculating(Modulus, [](Operands& in) { return only_if(in.right() == 0, in.first); })},
      {"X2.integers", "at-most-is-less", mistaking(LessEqual, Less)},
      {"X2.integers", "greater-is-at-least", mistaking(Greater, GreaterEqual)},
      {"X2.integers", "unsigned-less",
       miscalculating(Less,
                      [](Operands& in) {
                        return number(static_cast<std::uint32_t>(in.left()) < static_cast<std::uint32_t>(in.right()));
                      })},
      {"X2.integers", "less-by-subtraction",
       miscalculating(Less, [](Operands& in) { return number(wrap(in.left() - in.right()) < 0); })},
      {"X2.equality", "prefix-is-equal",
       adjusting(Same,
                 [](Operands& in) {
                   in.first.text.resize(std::min(in.first.text.size(), in.second.text.size()));
                   in.second.text.resize(in.first.text.size());
                 })},
      {"X2.equality", "case-ignored",
       adjusting(Same,
                 [](Operands& in) {
                   in.first.text = lower_case(in.first.text);
                   in.second.text = lower_case(in.second.text);
                 })},
      {"X2.equality", "different-by-length",
       miscalculating(Different,
                      [](Operands& in) {
                        return number(in.left() != in.right() || in.first.text.size() != in.second.text.size());
                      })},
      {"X3.truth", "or-gives-its-left-operand", changed({.step = or_gives_left})},
      {"X3.truth", "not-is-always-true", miscalculating(Not, [](Operands& /*in*/) { return number(1); })},
      {"X3.short-circuit", "and-evaluates-both", evaluating_both(And)},
      {"X3.short-circuit", "or-evaluates-both", evaluating_both(Or)},
  };
}

Mutants string_mutants() {
  using enum Operation;
  const auto length = [](const Value& value) { return static_cast<std::int32_t>(value.text.size()); };
  return {
      {"X4.join", "reversed", adjusting(Join, [](Operands& in) { std::swap(in.first, in.second); })},
      {"X4.join", "one-short-of-the-limit",
       adjusting(Join,
                 [](Operands& in) {
                   if (in.first.text.size() + in.second.text.size() == max_string_length) refuse(Phase::Dynamic, 0);
                 })},
      {"X4.length", "kept-in-a-byte",
       miscalculating(Length, [=](Operands& in) { return number(length(in.first) % 256); })},
      {"X4.length", "empty-has-one",
       miscalculating(Length, [](Operands& in) { return only_if(in.first.text.empty(), {1}); })},
      {"X4.substring", "end-left-out",
       miscalculating(Substring,
                      [](Operands& in) {
                        Value part = in.right_result(Substring);
                        if (!part.text.empty()) part.text.pop_back();
                        return part;
                      })},
      {"X4.substring", "second-is-a-length",
       miscalculating(Substring,
                      [](Operands& in) {
                        const bool is_empty = in.right_result(Substring).text.empty();
                        return Value{0, in.first.text.substr(in.right() - 1, is_empty ? 0 : in.third.number)};
                      })},
      {"X4.index", "last-for-first",
       miscalculating(Index,
                      [](Operands& in) {
                        return only_if(!in.second.text.empty(),
                                       number(static_cast<std::int64_t>(in.first.text.rfind(in.second.text) + 1)));
                      })},
      {"X4.index", "first-character-only",
       adjusting(Index, [](Operands& in) { in.second.text = in.second.text.substr(0, 1); })},
      {"X4.index", "absent-is-minus-one",
       miscalculating(Index, [](Operands& in) { return only_if(in.right_result(Index).number == 0, {-1}); })},
      {"X4.too-long", "join-cut-short",
       adjusting(
           Join,
           [](Operands& in) { in.second.text = in.second.text.substr(0, max_string_length - in.first.text.size()); })},
      {"X4.too-long", "one-more-allowed",
       miscalculating(Join,
                      [](Operands& in) {
                        const std::string joined = in.first.text + in.second.text;
                        return only_if(joined.size() == max_string_length + 1, {0, joined});
                      })},
      {"X4.empty-part", "substring-refused",
       adjusting(Substring,
                 [](Operands& in) {
                   if (in.right() > in.third.number) refuse(Phase::Dynamic, 0);
                 })},
      {"X4.empty-part", "never-found",
       miscalculating(Index, [](Operands& in) { return only_if(in.second.text.empty(), {}); })},
      {"X4.substring-range", "end-clipped",
       adjusting(Substring, [=](Operands& in) { in.third.number = std::min(in.third.number, length(in.first)); })},
      {"X4.substring-range", "start-clamped",
       adjusting(Substring, [](Operands& in) { in.second.number = std::max(in.second.number, 1); })},
      {"X5.codes", "ord-of-the-last", adjusting(Ord, [](Operands& in) { std::ranges::reverse(in.first.text); })},
      {"X5.codes", "ord-of-empty-is-a-space",
       miscalculating(Ord, [](Operands& in) { return only_if(in.first.text.empty(), {' '}); })},
      {"X5.codes", "chr-gives-the-numeral",
       miscalculating(
           Chr,
           [](Operands& in) { return only_if(in.left() >= 1 && in.left() <= 127, {0, std::to_string(in.left())}); })},
      {"X5.beyond-ascii", "ord-is-signed",
       miscalculating(Ord, [](Operands& in) { return number(static_cast<std::int8_t>(in.right_result(Ord).number)); })},
      {"X5.beyond-ascii", "chr-keeps-a-zero-byte",
       miscalculating(Chr, [](Operands& in) { return only_if(in.left() % 256 == 0, {0, std::string(1, '\0')}); })},
      {"F3.file-number", "gives-output",
       miscalculating(FileNumber, [](Operands& /*in*/) { return number(checked::standard_output); })},
  };
}

}  // namespace

Mutants expression_mutants() {
  Mutants all = number_mutants();
  append(all, string_mutants());
  return all;
}

}  // namespace assay::reference::quby::mutation
