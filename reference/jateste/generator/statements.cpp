#include "reference/jateste/generator/statements.hpp"

#include "reference/jateste/generator/constants.hpp"

namespace assay::generation::jateste {

void Statements::item(int depth) {
  script_.cost += script_.rounds;
  const int printing = may_print_ ? 1 : 0;
  const int nesting = depth > 0 ? 1 : 0;
  const int returning = function_ != nullptr && function_->name != "main" ? 1 : 0;
  switch (random_.weighted({script_.places.size() < 3 ? 40 : 14, 12, 8, 24 * printing, 14 * printing, 4 * printing,
                            printing, 8, 10 * nesting, 8 * nesting, 2 * nesting, 4 * returning})) {
    case 0: return declare(script_.any_type());
    case 1: return assign();
    case 2: return update();
    case 3: return print_something();
    case 4: return write(write_one_of(idioms(), script_));
    case 5: return copy_whole();
    case 6: return nest_deeply();
    case 7: return call();
    case 8: return choose(depth - 1);
    case 9: return loop(depth - 1);
    case 10: return block(depth - 1);
    default: return leave_early();
  }
}

void Statements::declare(Type type) {
  const Place variable{script_.fresh_name(), type};
  write(script_.spelled(type));
  if (type.base != Base::Struct && script_.ventures(40)) {
    initialise(variable);
  } else {
    write({variable.name, ";"});
    for_each_leaf(script_, variable, [&](const Place& leaf) { initialise(leaf); });
  }
  script_.add(variable);
}

void Statements::initialise(const Place& leaf) {
  write({leaf.name, "="});
  if (!leaf.type.array) {
    write(expressions_.value(leaf.type, 1).words);
  } else if (random_.percent(35)) {
    write({"new", script_.spelled(leaf.type)[0], "[", std::to_string(script_.array_length), "]"});
  } else {
    for (std::size_t index = 0; index < script_.array_length; ++index) {
      write({index == 0 ? "{" : ","});
      write(expressions_.value({leaf.type.base}, 0).words);
    }
    write({"}"});
  }
  write({";"});
}

void Statements::print(const Words& value) {
  write({"print", "("});
  write(value);
  write({")", ";"});
}

void Statements::show(const Place& place) {
  for_each_leaf(script_, place, [&](const Place& leaf) {
    if (!leaf.type.array) return show_element({leaf.name}, leaf.type.base);
    const std::size_t index = random_.percent(50) ? script_.array_length - 1 : random_.below(script_.array_length);
    show_element({leaf.name, "[", std::to_string(index), "]"}, leaf.type.base);
  });
}

void Statements::show_element(const Words& element, Base base) {
  if (base != Base::Char || script_.strict()) return print(element);
  // Printing a char is an optional choice.
  write({"if", "("});
  write(element);
  write({"==", char_constant(script_), ")"});
  print({"\"same\""});
}

void Statements::print_something() {
  switch (random_.weighted({5, 2, 3, script_.places.empty() ? 0 : 3})) {
    case 0: return print(expressions_.integer(3).words);
    case 1: return print(expressions_.real(2).words);
    case 2: return print(expressions_.text(2).words);
    default: return show(Place(random_.pick(script_.places)));
  }
}

void Statements::assign() {
  const Type type{random_.pick({Base::Int, Base::Int, Base::Double, Base::Char, Base::String})};
  const std::optional<Expression> target = expressions_.place(type, true, 1);
  if (!target) return declare(type);
  write(target->words);
  write({"="});
  write(expressions_.value(type, 2).words);
  write({";"});
}

void Statements::update() {
  const Type type{random_.percent(80) ? Base::Int : Base::Double};
  const std::optional<Expression> target = expressions_.place(type, true, 0);
  if (!target) return declare(type);
  const bool steps = type.base == Base::Int ? random_.percent(50) : script_.ventures(30);
  const bool prefix = steps && random_.percent(40);
  if (prefix) write({random_.pick({"++", "--"})});
  write(target->words);
  if (steps && !prefix) write({random_.pick({"++", "--"})});
  if (!steps) {
    write({random_.pick({"+=", "-="})});
    write((type.base == Base::Int ? expressions_.integer_within(-20, 20, 1) : expressions_.real(1)).words);
  }
  write({";"});
}

/// The copy is shown at once and never used again, since whether it shares anything is an optional choice.
void Statements::copy_whole() {
  const Type type = script_.any_type();
  const Function* maker = script_.callable(type, true);
  std::optional<Expression> source = maker != nullptr ? expressions_.call(*maker, 1) : std::nullopt;
  if (!source && (!type.array || script_.strict())) source = expressions_.place(type, false, 0);
  if (!source) return declare(type);

  const Place copy{script_.fresh_name(), type};
  write(script_.spelled(type));
  write({copy.name, ";", copy.name, "="});
  write(source->words);
  write({";"});
  show(copy);
  if (script_.strict()) script_.add(copy);
}

void Statements::call() {
  const Function* function = script_.callable(std::nullopt, may_print_);
  if (function == nullptr) return assign();
  for (const Place& parameter : function->parameters) {
    if (parameter.type.base == Base::Struct && script_.find(parameter.type, false) == nullptr) declare(parameter.type);
  }
  const Words words = expressions_.call(*function, 1)->words;
  const std::optional<Type> result = function->result;
  if (may_print_ && result && !result->array && result->base != Base::Struct) return show_element(words, result->base);
  write(words);
  write({";"});
}

void Statements::leave() {
  const std::optional<Type> result = function_->result;
  if (result && result->base == Base::Struct && script_.find(*result, false) == nullptr) declare(*result);
  write({"return"});
  if (result) write(expressions_.value(*result, 2).words);
  write({";"});
}

void Statements::leave_early() {
  const std::size_t in_scope = script_.places.size();
  write({"if", "("});
  write(expressions_.boolean(1).words);
  write({")", "{"});
  leave();
  write({"}"});
  script_.places.resize(in_scope);
}

void Statements::block(int depth, const Words& last) {
  const std::size_t in_scope = script_.places.size();
  write({"{"});
  for (std::size_t count = random_.weighted({1, 8, 6, 2}); count > 0; --count) item(depth);
  write(last);
  write({"}"});
  script_.places.resize(in_scope);
}

void Statements::body(int depth) {
  if (!may_print_ || random_.percent(50)) return block(depth);
  print(expressions_.integer(1).words);
}

void Statements::choose(int depth) {
  for (bool more = true; more;) {
    write({"if", "("});
    write(expressions_.boolean(2).words);
    write({")"});
    body(depth);
    if (random_.percent(35)) return;
    write({"else"});
    more = random_.percent(35);
  }
  body(depth);
}

void Statements::loop(int depth) {
  const std::int64_t rounds = random_.between(0, 4);
  const std::string counter = script_.fresh_name();
  const bool rising = random_.percent(70);
  const Words start{counter, "=", rising ? "0" : std::to_string(rounds), ";"};
  const Words condition{counter, random_.percent(20) ? "!=" : (rising ? "<" : ">"),
                        rising ? std::to_string(rounds) : "0"};
  const Words step = random_.pick<Words>({{counter, rising ? "++" : "--"},
                                          {counter, rising ? "+=" : "-=", "1"},
                                          {counter, "=", counter, rising ? "+" : "-", "1"}});
  const std::size_t outer_rounds = script_.rounds;
  script_.rounds *= static_cast<std::size_t>(rounds) + 1;
  script_.add({counter, {Base::Int}, false, 0, rounds});

  if (random_.percent(50)) {
    write(script_.ventures(50) ? Words{"for", "(", "int"} : Words{"int", counter, ";", "for", "("});
    for (const Words& part : {start, condition, {";"}, step, {")"}}) write(part);
    body(depth);
  } else {
    for (const Words& part : {{"int", counter, ";"}, start, {"while", "("}, condition, {")"}}) write(part);
    Words last = step;
    last.emplace_back(";");
    block(depth, last);
  }
  script_.places.pop_back();
  script_.rounds = outer_rounds;
}

void Statements::nest_deeply() {
  const std::size_t levels = random_.size(script_.strict() ? 200 : 30);
  const bool blocks = random_.percent(50);
  Words value(blocks ? 0 : levels, "(");
  append(value, expressions_.integer(1).words);
  value.insert(value.end(), blocks ? 0 : levels, ")");
  write(Words(blocks ? levels : 0, "{"));
  print(value);
  write(Words(blocks ? levels : 0, "}"));
}

void Statements::fault(std::span<const Pattern> faults, bool must_run) {
  print({"\"before\""});
  const bool guarded = !must_run && random_.percent(25);
  if (guarded) write({random_.pick({"if", "while"}), "(", "1", ">", "2", ")", "{"});
  write(write_one_of(faults, script_));
  if (guarded) write({"}"});
  print({"\"after\""});
}

}  // namespace assay::generation::jateste
