#include <algorithm>
#include <utility>

#include "reference/quby/generator/items.hpp"

namespace assay::generation::quby {
namespace {

const char* type_name(Kind kind) {
  return kind == Kind::Integer ? "integer" : (kind == Kind::String ? "string" : "boolean");
}

Words range_words(Span span) {
  Words words = integer_literal(span.low).words;
  words.emplace_back("..");
  append(words, integer_literal(span.high).words);
  return words;
}

}  // namespace

void Items::in_scope(const std::function<void()>& fill) {
  Scope outer = world_.visible;
  ++world_.visible.depth;
  fill();
  world_.visible = std::move(outer);
}

/// Now and then the name of an outer variable, which is hidden from here on.
std::string Items::name_to_declare() {
  std::vector<Named>& values = world_.visible.values;
  if (values.empty() || !random_.percent(25)) return world_.fresh_name();
  const auto outer = values.begin() + static_cast<std::ptrdiff_t>(random_.below(values.size()));
  if (!outer->assignable || outer->depth == world_.visible.depth) return world_.fresh_name();
  std::string name = outer->name;
  values.erase(outer);
  return name;
}

void Items::add_constant() {
  Named constant{world_.fresh_name(), world_.any_kind()};
  Expression value{{random_.pick({"true", "false"})}};
  if (constant.kind == Kind::Integer) value = integer_literal(random_.between(-9, 40));
  if (constant.kind == Kind::String) value = expressions_.string_literal(random_.between(0, 8));
  constant.span = value.span;
  add({"val", constant.name, "="});
  add(value.words);
  add({"\n"});
  world_.visible.values.push_back(constant);

  if (constant.kind != Kind::Integer || !random_.percent(40)) return;
  const Named negated{world_.fresh_name(), Kind::Integer, {-value.span.low, -value.span.low}};
  add({"val", negated.name, "=", "-", constant.name, "\n"});
  world_.visible.values.push_back(negated);
}

void Items::add_type_of(Named& variable) {
  variable.of_subrange = variable.kind == Kind::Integer && random_.percent(25);
  if (!variable.of_subrange) return add({type_name(variable.kind), "\n"});
  const std::int64_t low = random_.between(-3, 3);
  add(range_words({low, low + random_.between(0, 9)}));
  add({"\n"});
}

void Items::add_variable() {
  const Kind kind = world_.any_kind();
  Named variable{name_to_declare(), kind, world_.span_of(kind), true};
  variable.depth = world_.visible.depth;
  std::vector<std::string> names{variable.name};
  while (random_.percent(20)) names.push_back(world_.fresh_name());

  for (const std::string& name : names) add({&name == &names.front() ? "var" : ",", name});
  add({":"});
  add_type_of(variable);
  for (const std::string& name : names) {
    add({name, "="});
    add(expressions_.storable(kind, any_depth() - 1).words);
    add({"\n"});
    variable.name = name;
    world_.visible.values.push_back(variable);
  }
}

void Items::add_array() {
  const Kind kind = world_.any_kind();
  const std::int64_t low = random_.pick({1, 1, 0, -2, -5, 1000});
  const Span indices{low, low + static_cast<std::int64_t>(random_.size(rounds_ > 1 ? 6 : 100))};
  Named array{name_to_declare(), kind, world_.span_of(kind), true, false, indices, world_.visible.depth};

  Words index_type = range_words(indices);
  if (random_.percent(30)) {
    const std::string name = world_.fresh_name();
    add({"type", name, ":"});
    add(std::exchange(index_type, {name}));
    add({"\n"});
  }
  add({"var", array.name, ":", "array", "["});
  add(index_type);
  add({"]", "of"});
  add_type_of(array);

  const std::string counter = world_.fresh_name();
  world_.visible.values.push_back({counter, Kind::Integer, {indices.low, indices.high + 1}});
  add({"var", counter, ":", "integer", "\n", counter, "="});
  add(integer_literal(low).words);
  add({"\n", "while", counter, "<="});
  add(integer_literal(indices.high).words);
  add({"do", "\n", array.name, "[", counter, "]", "="});
  add(kind == Kind::Integer ? Words{counter, "mod", "17"} : expressions_.storable(kind, 1).words);
  add({"\n", counter, "=", counter, "+", "1", "\n", "end", "\n"});
  cost_ += rounds_ * 2 * (indices.high - low + 1);
  world_.visible.values.push_back(array);
}

Routine Items::add_routine(int depth, bool is_public) {
  Routine routine{world_.fresh_name()};
  add(is_public ? Words{"def", "*", routine.name, "("} : Words{"def", routine.name, "("});
  const std::int64_t outer_cost = std::exchange(cost_, 0);
  const std::int64_t outer_rounds = std::exchange(rounds_, 1);
  in_scope([&] {
    for (std::size_t count = random_.below(4); count > 0; --count) {
      const Formal formal{world_.any_kind(), random_.percent(40)};
      const std::string name = name_to_declare();
      if (!routine.formals.empty()) add({","});
      if (formal.is_var) add({"var"});
      add({name, ":", type_name(formal.kind)});
      routine.formals.push_back(formal);
      world_.visible.values.push_back(
          {name, formal.kind, world_.span_of(formal.kind), true, false, {}, world_.visible.depth});
    }
    add({")", "\n"});
    add_items(depth);
    if (random_.percent(50)) add_report();
  });
  add({"end", "\n"});
  routine.cost = std::exchange(cost_, outer_cost);
  rounds_ = outer_rounds;
  world_.visible.routines.push_back(routine);
  return routine;
}

void Items::add_module(int depth) {
  std::vector<Routine> exported;
  add({"module", world_.fresh_name(), "\n"});
  in_scope([&] {
    add_variable();
    if (world_.strict && depth > 0 && random_.percent(30)) add_module(depth - 1);
    for (std::size_t count = 1 + random_.below(3); count > 0; --count) {
      if (random_.percent(40)) add_item(0);
      const bool is_public = random_.percent(75);
      const Routine routine = add_routine(0, is_public);
      if (is_public) exported.push_back(routine);
    }
  });
  add({"end", "\n"});
  std::ranges::copy(exported, std::back_inserter(world_.visible.routines));
}

}  // namespace assay::generation::quby
