#include "reference/slice/generator/expressions.hpp"

#include <cstdlib>

#include "reference/slice/generator/lexemes.hpp"

namespace assay::generation::slice {

Expression ExpressionMaker::make(Type type, int depth) {
  Expression expression = operand(type);
  for (std::size_t steps = depth > 0 ? random_.weighted({3, 5, 3, 1, 1}) : 0; steps > 0; --steps) {
    expression = extend(std::move(expression), depth - 1);
  }
  return random_.percent(3) ? parenthesised(std::move(expression)) : std::move(expression);
}

Expression ExpressionMaker::extend(Expression left, int depth) {
  const Value value = *machine_.value_of(left);
  Expression longer = value.type == Type::Integer ? integer_step(left, depth) : string_step(left, value.text, depth);
  return machine_.value_of(longer) ? std::move(longer) : std::move(left);
}

Expression ExpressionMaker::equal_to(std::int64_t number) {
  const std::size_t form = random_.weighted({10, 3, 4, 1});
  if (form == 1 && number != 0 && number % 2 == 0)
    return operation(integer_constant(number / 2), '*', integer_constant(2));
  if (form == 3) return parenthesised(integer_constant(number));
  if (form == 2) {
    Expression start = operand(Type::Integer);
    const std::int64_t gap = number - machine_.value_of(start)->number;
    if (gap == 0) return start;
    if (std::abs(gap) <= INT32_MAX)
      return operation(std::move(start), gap > 0 ? '+' : '-', integer_constant(std::abs(gap)));
  }
  return leaf(numeral_for(number, random_));
}

Expression ExpressionMaker::at_least(std::size_t length) {
  Expression text = make(Type::String, random_.percent(30) ? 1 : 0);
  if (machine_.value_of(text)->text.size() >= length) return text;
  return string_constant(random_.text(length + random_.below(3), "abcdefgh"));
}

std::optional<std::string> ExpressionMaker::variable_of(Type type) {
  std::vector<const std::string*> names;
  for (const auto& [name, value] : machine_.variables()) {
    if (value.type == type) names.push_back(&name);
  }
  return names.empty() ? std::nullopt : std::optional(*random_.pick(names));
}

Expression ExpressionMaker::operand(Type type) {
  if (const auto name = random_.percent(50) ? variable_of(type) : std::nullopt) return leaf(*name);
  if (type == Type::String) return string_constant(any_text(random_, strict_));
  return leaf(numeral_for(any_number(random_), random_));
}

Expression ExpressionMaker::integer_step(Expression left, int depth) {
  const char op = random_.pick({'+', '-', '*'});
  return operation(std::move(left), op, make(Type::Integer, random_.percent(40) ? depth : 0));
}

Expression ExpressionMaker::string_step(Expression left, const std::string& text, int depth) {
  // Slices come in chains, which a uniform choice would seldom make.
  switch (random_.weighted({4, 4, 2, 2, left.op == '[' ? 12 : 4})) {
    case 0: return operation(std::move(left), '+', make(Type::String, random_.percent(50) ? depth : 0));
    case 1: return operation(std::move(left), '-', part_to_remove(text, depth));
    case 2: return operation(std::move(left), '*', copies());
    case 3: return operation(copies(), '*', std::move(left));
    default: return slice_within(std::move(left), std::ssize(text));
  }
}

Expression ExpressionMaker::part_to_remove(const std::string& text, int depth) {
  if (text.empty() || random_.percent(30)) return make(Type::String, random_.percent(50) ? depth : 0);
  if (text.size() < 100 && random_.percent(8)) return string_constant(text);
  const std::size_t start = random_.below(text.size());
  std::string part = text.substr(start, 1 + random_.below(4));
  if (random_.percent(15)) part += random_.text(1, "abx");  // A near miss.
  return string_constant(part);
}

Expression ExpressionMaker::slice_within(Expression left, std::int64_t length) {
  const std::int64_t shortest = strict_ ? 1 : 1 + machine_.end_shift();
  if (length < shortest) return left;
  const std::int64_t start = random_.percent(30) ? 0 : random_.between(0, length - shortest);
  const std::int64_t end = random_.percent(35) ? length : random_.between(start + shortest, length);
  Expression first = equal_to(start);
  return sliced(std::move(left), std::move(first), equal_to(end - machine_.end_shift()));
}

Expression ExpressionMaker::copies() {
  if (random_.percent(3)) return equal_to(random_.pick({255, 256, 257, 1000}));
  if (random_.percent(5)) {  // Valid only if the two are multiplied first.
    const std::int64_t negative = random_.between(-3, -1);
    return operation(integer_constant(negative), '*', integer_constant(-1));
  }
  return equal_to(random_.between(0, 4));
}

}  // namespace assay::generation::slice
