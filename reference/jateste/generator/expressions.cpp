#include "reference/jateste/generator/expressions.hpp"

#include <algorithm>
#include <utility>

#include "reference/jateste/generator/constants.hpp"

namespace assay::generation::jateste {
namespace {

bool fits_int(const Expression& number) { return number.low >= INT32_MIN && number.high <= INT32_MAX; }

Expression ranging(Expression number, std::initializer_list<std::int64_t> extremes) {
  number.low = std::min(extremes);
  number.high = std::max(extremes);
  return number;
}

}  // namespace

Words Expression::at(Level needed) const {
  if (level >= needed) return words;
  Words grouped{"("};
  append(grouped, words);
  grouped.emplace_back(")");
  return grouped;
}

Expression combined(const Expression& left, std::string op, const Expression& right, Level level) {
  const auto tighter = static_cast<Level>(static_cast<int>(level) + 1);
  Expression result{left.at(level == Level::Power ? tighter : level), level};
  result.words.push_back(std::move(op));
  append(result.words, right.at(level == Level::Power ? level : tighter));
  return result;
}

std::optional<Expression> Expressions::place(Type type, bool to_write, int depth) {
  const bool may_index = !type.array && type.base != Base::Struct && !may_be_skipped_;
  if (const Place* array = may_index && random_.percent(40) ? script_.find({type.base, true}, to_write) : nullptr) {
    Expression element{{array->name, "["}, Level::Operand, -held_bound, held_bound};
    const auto last = static_cast<std::int64_t>(script_.array_length) - 1;
    const Expression index = depth > 0 && random_.percent(30) ? integer_within(0, last, depth - 1)
                                                              : constant(random_.percent(50) ? 0 : last);
    append(element.words, index.words);
    element.words.emplace_back("]");
    return element;
  }
  const Place* found = script_.find(type, to_write);
  if (found == nullptr) return std::nullopt;
  return Expression{{found->name}, Level::Operand, found->low, found->high};
}

std::optional<Expression> Expressions::call(const Function& function, int depth) {
  Expression result{{function.name, "("}, Level::Operand, -assigned_bound, assigned_bound};
  for (const Place& parameter : function.parameters) {
    if (&parameter != &function.parameters.front()) result.words.emplace_back(",");
    if (parameter.type.base == Base::Struct && script_.find(parameter.type, false) == nullptr) return std::nullopt;
    const bool counts_down = parameter.low == 0;
    append(result.words,
           (counts_down ? constant(random_.between(0, parameter.high)) : value(parameter.type, depth)).words);
  }
  result.words.emplace_back(")");
  return result;
}

std::optional<Expression> Expressions::computed(Type type, int depth) {
  if (depth > 0 && !may_be_skipped_ && random_.percent(30)) {
    if (const Function* function = script_.callable(type)) return call(*function, depth - 1);
  }
  return random_.percent(60) ? place(type, false, depth) : std::nullopt;
}

Expression Expressions::value(Type type, int depth) {
  if (type.array || type.base == Base::Struct) {
    if (std::optional<Expression> found = place(type, false, 0)) return *found;
    return {{"new", script_.spelled(type)[0], "[", std::to_string(script_.array_length), "]"}};
  }
  if (type.base == Base::Int) return integer_within(-assigned_bound, assigned_bound, depth);
  if (type.base == Base::Double) return real(depth);
  if (type.base == Base::String) return text(depth);
  if (std::optional<Expression> found = computed(type, depth)) return *found;
  return {{char_constant(script_)}};
}

Expression Expressions::constant(std::int64_t value) {
  return {{int_constant(value, random_)}, Level::Operand, value, value};
}

Expression Expressions::negated(const Expression& number) {
  // How tightly a minus binds is an optional choice, which shows only in a product or a power.
  Expression result{{"-"}, script_.strict() ? Level::Operand : Level::Sum, -number.high, -number.low};
  append(result.words, number.at(Level::Operand));
  return result;
}

Expression Expressions::integer(int depth) {
  if (depth > 0 && random_.percent(55)) return random_.percent(10) ? power(depth) : arithmetic(depth);
  if (random_.percent(12)) {
    const Expression number = integer(depth - 1);
    return number.low > INT32_MIN ? negated(number) : number;
  }
  if (std::optional<Expression> found = computed({Base::Int}, depth)) return *found;
  return constant(any_magnitude(random_));
}

Expression Expressions::arithmetic(int depth) {
  Expression left = integer(depth - 1);
  const std::size_t choice = random_.weighted({3, 3, 3, may_be_skipped_ ? 0 : 3});
  if (choice == 3) {
    if (!script_.ventures(50)) left = not_negative(std::move(left));
    const Expression divisor = constant(std::max<std::int64_t>(1, any_magnitude(random_)));
    const std::int64_t largest = divisor.low - 1;
    if (random_.percent(50)) {
      return ranging(combined(left, "%", divisor, Level::Product), {left.low < 0 ? -largest : 0, largest});
    }
    return ranging(combined(left, "/", divisor, Level::Product), {left.low / divisor.low, left.high / divisor.low});
  }

  const Expression right = integer(depth - 1);
  Expression result = combined(left, std::string(1, "+-*"[choice]), right, choice == 2 ? Level::Product : Level::Sum);
  if (choice == 0) result = ranging(std::move(result), {left.low + right.low, left.high + right.high});
  if (choice == 1) result = ranging(std::move(result), {left.low - right.high, left.high - right.low});
  if (choice == 2) {
    result = ranging(std::move(result),
                     {left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high});
  }
  if (fits_int(result)) return result;
  return script_.strict() ? ranging(std::move(result), {INT32_MIN, INT32_MAX}) : left;
}

Expression Expressions::power(int depth) {
  const Expression base = integer_within(-held_bound, held_bound, depth - 1);
  const std::int64_t magnitude = std::max({-base.low, base.high, std::int64_t{2}});
  std::int64_t exponent = 0;
  std::int64_t largest = 1;
  const bool may_be_zero = base.low <= 0 && base.high >= 0;  // 0 ^ 0 is an optional choice.
  for (auto wanted = random_.size(30) + (may_be_zero ? 1 : 0); wanted > 0 && largest * magnitude <= INT32_MAX;
       --wanted) {
    largest *= magnitude;
    ++exponent;
  }
  return ranging(combined(base, "^", constant(exponent), Level::Power), {base.low < 0 ? -largest : 0, largest});
}

Expression Expressions::not_negative(Expression number) {
  if (number.low >= 0) return number;
  if (number.high - number.low > INT32_MAX || number.low == INT32_MIN) return constant(any_magnitude(random_));
  return ranging(combined(number, "+", constant(-number.low), Level::Sum), {0, number.high - number.low});
}

Expression Expressions::integer_within(std::int64_t low, std::int64_t high, int depth) {
  Expression number = integer(depth);
  if (number.low >= low && number.high <= high) return number;
  if (may_be_skipped_ || random_.percent(30)) return constant(random_.between(0, std::min<std::int64_t>(high, 9)));
  const std::int64_t modulus = std::min(high + 1, random_.pick<std::int64_t>({7, 10, 97, 1000}));
  return ranging(combined(not_negative(std::move(number)), "%", constant(modulus), Level::Product), {0, modulus - 1});
}

Expression Expressions::real(int depth) {
  if (depth > 0 && random_.percent(45)) {
    const Expression left = real(depth - 1);
    if (random_.percent(50)) {
      const Expression right = real(depth - 1);
      return combined(left, random_.pick({"+", "-"}), right, Level::Sum);
    }
    // A constant on the right is no zero divisor, and keeps the result finite.
    const Expression right{{double_constant(random_, false)}};
    if (script_.ventures(10)) return combined(left, "^", right, Level::Power);
    const char* op = script_.ventures(20) ? "%" : random_.pick({"*", "/"});
    return combined(left, may_be_skipped_ ? "*" : op, right, Level::Product);
  }
  if (random_.percent(10)) return negated({{double_constant(random_, script_.strict())}});
  if (std::optional<Expression> found = computed({Base::Double}, depth)) return *found;
  return {{double_constant(random_)}};
}

Expression Expressions::text(int depth) {
  Expression result = computed({Base::String}, depth).value_or(Expression{{string_constant(script_)}});
  // Only the first operand may be a string that is computed, so that no loop doubles one.
  for (; depth > 0 && random_.percent(35); --depth) {
    Expression right = random_.percent(50) ? integer(depth - 1) : Expression{{string_constant(script_)}};
    if (script_.ventures(25)) right = value({random_.pick({Base::Double, Base::Char})}, 0);
    result = script_.ventures(20) ? combined(right, "+", result, Level::Sum) : combined(result, "+", right, Level::Sum);
  }
  return result;
}

Expression Expressions::comparison(int depth) {
  const auto base = static_cast<Base>(random_.weighted({7, 2, 2, script_.strict() ? 1 : 0}));
  const auto operand = [&] { return base == Base::Int ? integer(depth) : value({base}, depth); };
  const Expression left = operand();
  const Expression right = random_.percent(15) && left.words.size() < 4 ? left : operand();
  const bool ordered = (base == Base::Int || base == Base::Double) && random_.percent(65);
  return combined(left, ordered ? random_.pick({"<", "<=", ">", ">="}) : random_.pick({"==", "!="}), right,
                  Level::Comparison);
}

Expression Expressions::boolean(int depth) {
  if (depth <= 0 || random_.percent(55)) return comparison(std::min(depth, 1));
  const Expression left = boolean(depth - 1);
  if (random_.percent(25)) {
    Expression opposite{{"!"}};
    if (random_.percent(20)) opposite.words.emplace_back("!");
    append(opposite.words, left.at(Level::Operand));
    return opposite;
  }
  const bool outer = std::exchange(may_be_skipped_, !script_.strict());
  const Expression right = boolean(depth - 1);
  may_be_skipped_ = outer;
  return random_.percent(50) ? combined(left, "&&", right, Level::And) : combined(left, "||", right, Level::Or);
}

}  // namespace assay::generation::jateste
