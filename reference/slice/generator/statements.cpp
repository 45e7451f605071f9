#include "reference/slice/generator/statements.hpp"

#include "reference/slice/generator/faults.hpp"

namespace assay::generation::slice {
namespace {

/// A `set` whose new value comes from the old one, so that each round of a loop shows.
Statement update(Draft& draft, const std::string& name) { return {"set", name, draft.maker.extend(leaf(name), 1)}; }

Statement print_or_set(Draft& draft) {
  const Type type = draft.maker.any_type();
  const std::optional<std::string> name = draft.maker.variable_of(type);
  switch (name ? draft.random.weighted({5, 2, 3}) : 0) {
    case 0: return {"print", "", draft.maker.make(type, 2)};
    case 1: return {"set", *name, draft.maker.make(type, draft.random.percent(50) ? 2 : 0)};
    default: return update(draft, *name);
  }
}

void add_declaration(Draft& draft) {
  const Type type = draft.maker.any_type();
  draft.declare(draft.maker.make(type, draft.random.percent(50) ? 2 : 0));
}

void add_loop(Draft& draft) {
  Statement loop = print_or_set(draft);
  for (std::size_t depth = 1 + draft.random.weighted({6, 3, 1}); depth > 0; --depth) {
    loop.counts.push_back(draft.maker.equal_to(draft.random.pick({0, 1, 2, 2, 3, 3, 5})));
  }
  draft.add(loop);
}

/// A loop whose count is a variable, which its body may change.
void add_counted_loop(Draft& draft) {
  Random& random = draft.random;
  const std::string counter = draft.declare(integer_constant(random.between(0, 4)));
  Statement loop{"set", counter, operation(leaf(counter), random.pick({'+', '-'}), integer_constant(1))};
  if (random.percent(30)) loop = print_or_set(draft);
  if (random.percent(40)) loop.counts.push_back(random.percent(50) ? leaf(counter) : integer_constant(2));
  loop.counts.push_back(leaf(counter));
  draft.add(loop);
}

void add_long_loop(Draft& draft) {
  const std::string counter = draft.declare(integer_constant(0));
  Expression rounds = integer_constant(draft.random.pick({100, 256, 257, 1001, 1025}));
  draft.add({"set", counter, operation(leaf(counter), '+', integer_constant(1)), {std::move(rounds)}});
}

/// Changes one of two variables that got their value from each other.
void add_copy(Draft& draft) {
  const Type type = draft.maker.any_type();
  const std::string source = draft.variable_of(type);
  const bool by_set = draft.random.percent(50);
  const std::string copy = draft.declare(by_set ? draft.maker.make(type, 0) : leaf(source));
  if (by_set) draft.add({"set", copy, leaf(source)});
  draft.add(update(draft, draft.random.percent(50) ? source : copy));
}

/// Long or deep, but short of what only rule D5 promises.
void add_large_statement(Draft& draft) {
  Random& random = draft.random;
  const std::size_t size = 5 + random.below(95);
  Statement statement{"print", "", draft.maker.make(Type::Integer, 0)};
  const std::size_t form = random.below(3);
  for (std::size_t step = 0; step < size; ++step) {
    if (form == 0) statement.counts.push_back(integer_constant(1));
    if (form == 1) statement.value = parenthesised(std::move(statement.value));
    if (form == 2) {
      const char op = random.pick({'+', '-'});
      statement.value = operation(std::move(statement.value), op, integer_constant(random.between(0, 9)));
    }
  }
  draft.add(statement);
}

/// Rule D2.
void add_declaring_loop(Draft& draft) {
  Expression value = draft.maker.make(draft.maker.any_type(), 1);
  Expression count = integer_constant(draft.random.between(1, 3));
  draft.add({"var", draft.fresh_name(), std::move(value), {std::move(count)}});
}

void add_skipped_fault(Draft& draft) {
  Statement skipped = failing_statement(draft);
  skipped.counts.insert(skipped.counts.begin(), draft.maker.equal_to(0));
  draft.add(skipped);
}

}  // namespace

void add_statements(Draft& draft, std::size_t count) {
  while (count-- > 0) {
    switch (draft.random.weighted({60, 90, 26, 10, 1, 6, 2, 3, draft.request.strict ? 4 : 0})) {
      case 0: add_declaration(draft); break;
      case 1: draft.add(print_or_set(draft)); break;
      case 2: add_loop(draft); break;
      case 3: add_counted_loop(draft); break;
      case 4: add_long_loop(draft); break;
      case 5: add_copy(draft); break;
      case 6: add_large_statement(draft); break;
      case 7: add_skipped_fault(draft); break;
      default: add_declaring_loop(draft);
    }
  }
}

void print_variables(Draft& draft) {
  for (const auto& variable : draft.machine.variables()) draft.add({"print", "", leaf(variable.first)});
}

}  // namespace assay::generation::slice
