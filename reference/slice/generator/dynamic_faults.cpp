#include "reference/slice/generator/faults.hpp"

namespace assay::generation::slice {
namespace {

/// Rule D4: only a number in a variable is sure to be found by running.
Expression hidden(Draft& draft, std::int64_t number) {
  if (draft.request.strict && draft.random.percent(25)) return integer_constant(number);
  return leaf(draft.declare(draft.maker.equal_to(number)));
}

/// How far a number is out of range: mostly by one.
std::int64_t excess(Random& random) { return random.pick({1, 1, 1, 1, 2, 3, 10, 1000, 1'000'000'000}); }

Expression negative(Draft& draft) { return hidden(draft, draft.random.percent(5) ? INT32_MIN : -excess(draft.random)); }

Expression negative_copies(Draft& draft) {
  Expression text = draft.random.percent(25) ? string_constant("") : draft.maker.make(Type::String, 0);
  Expression count = negative(draft);
  if (draft.random.percent(50)) return operation(std::move(count), '*', std::move(text));
  Expression product = operation(std::move(text), '*', count);
  // Grouped to the right, the two signs would cancel.
  return draft.random.percent(15) ? operation(std::move(product), '*', std::move(count)) : std::move(product);
}

Expression slice_out_of_bounds(Draft& draft) {
  Random& random = draft.random;
  const std::size_t fault = random.weighted({3, 4, 4, 3});
  Expression text = fault == 3 && random.percent(25) ? string_constant("") : draft.maker.at_least(3);
  const std::int64_t length = std::ssize(draft.machine.value_of(text)->text);
  const std::int64_t shift = draft.machine.end_shift();

  std::int64_t first = 0;
  std::int64_t second = 0;
  if (fault == 0) {
    first = -excess(random);
    second = random.between(1, length - shift);
  } else if (fault == 1) {
    first = random.between(0, length - 1);
    second = first - shift - (excess(random) - 1);
  } else if (fault == 2) {
    first = random.between(0, length - 1);
    second = length + excess(random) - (draft.request.strict ? shift : 0);  // Rule K1.
  } else {
    first = length + excess(random) - 1;
    second = first + random.between(1, 3);
  }
  const bool first_is_faulty = fault == 0 || fault == 3;
  Expression from = first_is_faulty ? hidden(draft, first) : integer_constant(first);
  return sliced(std::move(text), std::move(from), fault == 0 ? integer_constant(second) : hidden(draft, second));
}

/// Some of these places tempt an implementation not to evaluate the operand at all.
Expression within_an_operation(Draft& draft, Expression failing) {
  switch (draft.random.weighted({10, 2, 2, 1, 1, 1})) {
    case 0: return failing;
    case 1: return operation(string_constant("after"), '+', std::move(failing));
    case 2: return operation(std::move(failing), '+', string_constant("after"));
    case 3: return operation(string_constant(""), '-', std::move(failing));
    case 4: return operation(integer_constant(0), '*', std::move(failing));
    default:
      return sliced(operation(string_constant("abc"), '+', std::move(failing)), integer_constant(0),
                    integer_constant(1));
  }
}

/// Rule D2.
Statement read_without_a_value(Draft& draft) {
  const std::string name = draft.fresh_name();
  draft.add({"var", name, draft.maker.make(draft.maker.any_type(), 0), {integer_constant(0)}});
  return {"print", "", leaf(name)};
}

}  // namespace

Statement failing_statement(Draft& draft) {
  Random& random = draft.random;
  const std::size_t kind = random.weighted({4, 6, 10, draft.request.strict ? 1 : 0});
  if (kind == 0) return {"print", "", string_constant("after"), {negative(draft)}};
  if (kind == 3) return read_without_a_value(draft);
  Expression failing = within_an_operation(draft, kind == 1 ? negative_copies(draft) : slice_out_of_bounds(draft));
  if (random.percent(35)) return {"set", draft.variable_of(Type::String), std::move(failing)};
  return {"print", "", std::move(failing)};
}

void add_dynamic_fault(Draft& draft) {
  Statement failing = failing_statement(draft);
  if (failing.counts.empty() && draft.random.percent(20)) {
    failing = {"var", draft.fresh_name(), std::move(failing.value)};
  } else {
    for (std::size_t loops = draft.random.weighted({5, 3, 2}); loops > 0; --loops) {
      failing.counts.insert(failing.counts.begin(), draft.maker.equal_to(draft.random.pick({1, 2, 2, 3})));
    }
  }
  draft.print("before");
  draft.add_faulty(failing);
  draft.print("after");
}

}  // namespace assay::generation::slice
