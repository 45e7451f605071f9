#include "reference/quby/generator/items.hpp"

namespace assay::generation::quby {
namespace {

/// No call or loop is added that would take a routine or the program past about this many statements run.
constexpr std::int64_t most_cost = 2000;

bool is_assignable(const Named& named) { return named.assignable; }
bool fits_a_var_formal(const Named& named) { return named.assignable && !named.of_subrange; }

}  // namespace

void Items::add_item(int depth) {
  cost_ += rounds_;
  const int nests = depth > 0 ? 1 : 0;
  const int calls = world_.visible.routines.empty() ? 0 : 8;
  const int optional = world_.strict ? 1 : 0;
  switch (random_.weighted(
      {10, 6, 6, 2, 1, calls, 3 * nests, 2 * nests, 3 * nests, 3 * nests, optional * nests, optional})) {
    case 0: return add_write();
    case 1: return add_assignment();
    case 2: return add_variable();
    case 3: return add_constant();
    case 4: return add_array();
    case 5: return add_call(Routine(random_.pick(world_.visible.routines)));
    case 6: return add_if(depth - 1);
    case 7: return add_case(depth - 1);
    case 8: return add_loop(depth - 1);
    case 9: return add_call(add_routine(depth - 1, false));
    case 10: return add_module(depth - 1);
    default: return add({";", "\n"});
  }
}

void Items::add_items(int depth) {
  for (std::size_t count = random_.weighted({1, 8, 5, 2}); count > 0; --count) add_item(depth);
}

void Items::add_block(int depth) {
  add({"\n"});
  in_scope([&] { add_items(depth); });
}

void Items::add_report() {
  for (int count = 0; count < 3; ++count) {
    const Kind kind = world_.any_kind();
    if (const Named* variable = world_.pick(kind, is_assignable)) add_print(kind, expressions_.use(*variable, 0));
  }
}

void Items::add_assignment() {
  const Kind kind = world_.any_kind();
  const Named* target = world_.pick(kind, is_assignable);
  if (target == nullptr) return add_variable();
  add(expressions_.use(*target, 2).words);
  add({"="});
  add(expressions_.storable(kind, any_depth()).words);
  add({"\n"});
}

void Items::add_write() {
  const Kind kind = world_.any_kind();
  add_print(kind, expressions_.any(kind, 1 + any_depth()));
}

void Items::add_print(Kind kind, const Expression& value) {
  if (kind == Kind::Boolean) {
    add({"if"});
    add(value.words);
    return add({"then", "\n", "write", "(", "\"yes\"", ")", "\n", "else", "\n", "write", "(", "\"no\"", ")", "\n",
                "end", "\n"});
  }
  add(random_.percent(5) ? Words{"write", "(", "output", ","} : Words{"write", "("});
  add(value.words);
  if (random_.percent(25)) {
    add({":"});
    add(expressions_.integer_within(random_.percent(90) ? Span{-12, 14} : Span{0, 300}, 0).words);
  }
  if (random_.percent(15)) add({",", "\"|\""});
  add({")", "\n", "writeln", "\n"});
}

void Items::add_call(const Routine& routine) {
  if (cost_ + rounds_ * routine.cost > most_cost) return;
  Words call{routine.name};
  for (const Formal& formal : routine.formals) {
    call.emplace_back(call.size() == 1 ? "(" : ",");
    const Named* variable = world_.pick(formal.kind, formal.is_var ? fits_a_var_formal : is_assignable);
    if (formal.is_var && variable == nullptr) return;
    const bool passes_it = variable != nullptr && (formal.is_var || random_.percent(40));
    append(call, (passes_it ? expressions_.use(*variable, 1) : expressions_.storable(formal.kind, 1)).words);
  }
  if (!routine.formals.empty()) call.emplace_back(")");
  add(call);
  add({"\n"});
  cost_ += rounds_ * routine.cost;
}

void Items::add_if(int depth) {
  const bool is_unless = random_.percent(30);
  const char* keyword = is_unless ? "unless" : "if";
  for (std::size_t count = is_unless || random_.percent(60) ? 1 : 2 + random_.below(2); count > 0; --count) {
    add({keyword});
    add(expressions_.any(Kind::Boolean, any_depth()).words);
    add({"then"});
    add_block(depth);
    keyword = "elsif";
  }
  if (random_.percent(50)) {
    add({"else"});
    add_block(depth);
  }
  add({"end", "\n"});
}

void Items::add_case(int depth) {
  const std::int64_t low = random_.pick({0, 1, -2, 97, -1000});
  const Span values{low, low + random_.between(0, 4)};
  add({"case"});
  add(expressions_.integer_within(values, 1).words);
  add({"\n"});

  const bool has_else = random_.percent(50);
  std::vector<std::int64_t> labels;
  for (std::int64_t value = values.low; value <= values.high; ++value) {
    if (has_else && (world_.strict || !labels.empty()) && random_.percent(40)) continue;
    labels.insert(labels.begin() + static_cast<std::ptrdiff_t>(random_.below(labels.size() + 1)), value);
  }
  const char* lead = "when";
  for (const std::int64_t& label : labels) {
    add({lead});
    add(integer_literal(label).words);
    lead = ",";
    if (&label != &labels.back() && random_.percent(35)) continue;
    add({"then"});
    add_block(depth);
    lead = "when";
  }
  if (has_else) {
    add({"else"});
    add_block(depth);
  }
  add({"end", "\n"});
}

void Items::add_loop(int depth) {
  const auto count = static_cast<std::int64_t>(random_.size(rounds_ > 1 ? 3 : 20));
  const std::string counter = world_.fresh_name();
  add({"var", counter, ":", "integer", "\n", counter, "=", "0", "\n"});
  world_.visible.values.push_back({counter, Kind::Integer, {0, count}});

  rounds_ *= count + 1;
  if (random_.percent(50)) {
    add({"while", counter, "<", std::to_string(count), "do"});
  } else {
    add({"do"});
    add_block(depth);
    add({"break", "if", counter, ">=", std::to_string(count)});
  }
  add_block(depth);
  add({counter, "=", counter, "+", "1", "\n", "end", "\n"});
  rounds_ /= count + 1;
}

}  // namespace assay::generation::quby
