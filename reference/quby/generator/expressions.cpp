#include "reference/quby/generator/expressions.hpp"

#include <algorithm>
#include <cstdlib>

namespace assay::generation::quby {
namespace {

constexpr Span safe_integers{-largest_integer, largest_integer};

std::int64_t magnitude_of(Span span) { return std::max(std::abs(span.low), std::abs(span.high)); }

Expression enclosed(Words opening, const Expression& inner, const char* closing, Span span) {
  append(opening, inner.words);
  opening.emplace_back(closing);
  return {std::move(opening), Level::Factor, span};
}

Expression prefixed(const char* symbol, Expression operand, Span span) {
  const bool is_sign = *symbol == '+' || *symbol == '-';
  Words words = as_level(std::move(operand), is_sign ? Level::Term : Level::Factor);
  words.insert(words.begin(), symbol);
  return {std::move(words), is_sign ? Level::Sum : Level::Factor, span};
}

Expression binary(Expression left, const char* symbol, Expression right, Level level, Span span = {}) {
  const auto tighter = static_cast<Level>(static_cast<int>(level) - 1);
  Words words = as_level(std::move(left), level == Level::Comparison ? tighter : level);
  words.emplace_back(symbol);
  append(words, as_level(std::move(right), tighter));
  return {std::move(words), level, span};
}

Expression cut(Expression whole, Expression first, Expression last) {
  const Span lengths{last.span.low - first.span.high + 1, last.span.high - first.span.low + 1};
  Expression part = binary(std::move(whole), "$", std::move(first), Level::Substring, lengths);
  part.words.emplace_back("..");
  append(part.words, as_level(std::move(last), Level::Factor));
  return part;
}

Span span_after(char symbol, Span left, Span right) {
  if (symbol == '+') return {left.low + right.low, left.high + right.high};
  if (symbol == '-') return {left.low - right.high, left.high - right.low};
  const auto [low, high] =
      std::minmax({left.low * right.low, left.low * right.high, left.high * right.low, left.high * right.high});
  return {low, high};
}

}  // namespace

Words as_level(Expression expression, Level level) {
  return expression.level <= level ? std::move(expression.words) : enclosed({"("}, expression, ")", {}).words;
}

Expression integer_literal(std::int64_t value) {
  Expression digits{{std::to_string(std::abs(value))}, Level::Factor, {value, value}};
  return value < 0 ? prefixed("-", digits, {value, value}) : digits;
}

Expression Expressions::any(Kind kind, int depth) {
  if (depth <= 0 || random_.percent(20)) return leaf(kind, depth);
  Expression made =
      kind == Kind::Integer ? integer(depth - 1) : (kind == Kind::String ? string(depth - 1) : boolean(depth - 1));
  if (!random_.percent(4)) return made;
  const std::size_t pairs = 1 + random_.size(depth == 1 ? 100 : 3);
  made.words.insert(made.words.begin(), pairs, "(");
  made.words.insert(made.words.end(), pairs, ")");
  made.level = Level::Factor;
  return made;
}

Expression Expressions::storable(Kind kind, int depth) {
  const Span wanted = world_.span_of(kind);
  Expression made = any(kind, depth);
  if (kind == Kind::Boolean || wanted.covers(made.span)) return made;
  if (kind == Kind::Integer) return binary(made, "mod", integer_literal(wanted.high + 1), Level::Term, wanted);
  if (made.span.low <= wanted.low) return string_literal(random_.between(wanted.low, wanted.high));
  return cut(made, integer_literal(1), integer_literal(std::min(made.span.low, wanted.high)));
}

Expression Expressions::integer_within(Span span, int depth) {
  if (depth < 0 || random_.percent(50)) {
    const std::int64_t inside = random_.between(span.low, span.high);
    return integer_literal(random_.pick({span.low, span.high, inside}));
  }
  Expression made = any(Kind::Integer, depth);
  if (span.covers(made.span)) return made;
  const Expression count = integer_literal(span.high - span.low + 1);
  if (made.span.low < 0) made = binary(binary(made, "mod", count, Level::Term), "+", count, Level::Sum);
  made = binary(made, "mod", count, Level::Term, span);
  if (span.low == 0) return made;
  return binary(made, span.low < 0 ? "-" : "+", integer_literal(std::abs(span.low)), Level::Sum, span);
}

Expression Expressions::string_literal(std::int64_t length) {
  const char* odd = world_.strict ? "a\\nt\xC3\xA9\t" : "a %'#$_{/";
  const char* alphabet = random_.pick({"ab", "abc", "aAbB", "The quick fox 019", odd});
  return {{'"' + random_.text(static_cast<std::size_t>(length), alphabet) + '"'}, Level::Factor, {length, length}};
}

Expression Expressions::use(const Named& named, int depth) {
  if (!named.indices) return {{named.name}, Level::Factor, named.span};
  return enclosed({named.name, "["}, integer_within(*named.indices, depth - 1), "]", named.span);
}

Expression Expressions::leaf(Kind kind, int depth) {
  const Named* named = random_.percent(60) ? world_.pick(kind, [](const Named&) { return true; }) : nullptr;
  if (named != nullptr) return use(*named, depth);
  if (kind == Kind::Boolean) return {{random_.pick({"true", "false"})}};
  if (kind == Kind::String)
    return string_literal(static_cast<std::int64_t>(random_.size(random_.percent(8) ? longest_string : 12)));

  std::int64_t value = random_.between(0, 12);
  if (random_.percent(25)) value = static_cast<std::int64_t>(random_.size(largest_integer));
  if (random_.percent(6))
    value = random_.pick<std::int64_t>({255, 256, 32768, 46340, 65536, 1'000'000'000, largest_integer});
  Expression literal = integer_literal(random_.percent(20) ? -value : value);
  if (random_.percent(2)) literal.words.back().insert(0, "00");
  return literal;
}

Expression Expressions::integer(int depth) {
  switch (random_.weighted({10, 4, 2, 2, 2, 1})) {
    case 0: return arithmetic(depth);
    case 1: return division(depth);
    case 2: return search(depth);
    case 3: {
      const Expression operand = any(Kind::Integer, depth);
      return random_.percent(25) ? prefixed("+", operand, operand.span)
                                 : prefixed("-", operand, {-operand.span.high, -operand.span.low});
    }
    case 4: {
      const Expression operand = any(Kind::String, depth);
      return prefixed("#", operand, operand.span);
    }
    default: return enclosed({"ord", "("}, any(Kind::String, depth), ")", {0, 255});
  }
}

Expression Expressions::arithmetic(int depth) {
  Expression left = any(Kind::Integer, depth);
  for (std::size_t more = 1 + (random_.percent(20) ? random_.size(depth == 0 ? 60 : 2) : 0); more > 0; --more) {
    Expression right = any(Kind::Integer, depth);
    const char* symbol = random_.pick({"+", "-", "*"});
    const Span span = span_after(*symbol, left.span, right.span);
    const bool fits = safe_integers.covers(span);
    if (!fits && !world_.strict) continue;
    // A product would put all that came before in parentheses, and a long chain is to stay flat.
    if (*symbol == '*' && left.level == Level::Sum && more > 3) continue;
    left = binary(std::move(left), symbol, std::move(right), *symbol == '*' ? Level::Term : Level::Sum,
                  fits ? span : Span{-largest_integer - 1, largest_integer + 1});
  }
  return left;
}

Expression Expressions::division(int depth) {
  const Expression left = any(Kind::Integer, depth);
  Expression right = any(Kind::Integer, depth);
  if (right.span.holds(0)) right = integer_literal(random_.pick({-7, -2, -1, 1, 2, 3, 10}));
  const bool remainder = random_.percent(50);
  const std::int64_t most =
      remainder ? std::min(magnitude_of(left.span), magnitude_of(right.span)) : magnitude_of(left.span);
  const bool may_be_negative = left.span.low < 0 || right.span.low < 0;
  return binary(left, remainder ? "mod" : "div", right, Level::Term, {may_be_negative ? -most : 0, most});
}

Expression Expressions::search(int depth) {
  const Expression whole = any(Kind::String, depth);
  Expression part = any(Kind::String, depth);
  if (random_.percent(50) || (part.span.low == 0 && !world_.strict)) part = string_literal(random_.between(1, 2));
  return binary(whole, "?", part, Level::Term, {0, whole.span.high + 1});
}

Expression Expressions::string(int depth) {
  switch (random_.weighted({4, 4, 1})) {
    case 0: {
      Expression left = any(Kind::String, depth);
      const Expression right = any(Kind::String, depth);
      const Span lengths = span_after('+', left.span, right.span);
      return lengths.high > longest_string ? left : binary(left, "+", right, Level::Sum, lengths);
    }
    case 1: return substring(depth);
    default: {
      if (world_.strict && random_.percent(30)) return enclosed({"chr", "("}, any(Kind::Integer, depth), ")", {0, 1});
      return enclosed({"chr", "("}, integer_within({32, 126}, depth), ")", {1, 1});
    }
  }
}

Expression Expressions::substring(int depth) {
  Expression whole = any(Kind::String, depth);
  if (whole.span.low == 0) whole = string_literal(random_.between(1, 9));
  const std::int64_t middle = random_.between(1, whole.span.low);
  const Expression first = integer_within({1, middle + (world_.strict ? 1 : 0)}, depth - 1);
  return cut(whole, first, integer_within({middle, whole.span.low}, depth - 1));
}

Expression Expressions::boolean(int depth) {
  const std::size_t choice = random_.weighted({6, 2, 2, 2});
  if (choice == 0) return comparison(depth);
  const Expression left = any(Kind::Boolean, depth);
  if (choice == 1) return prefixed("!", left, {});
  return binary(left, choice == 2 ? "and" : "or", any(Kind::Boolean, depth), choice == 2 ? Level::Term : Level::Sum);
}

Expression Expressions::comparison(int depth) {
  const Kind kind = world_.any_kind();
  const Expression left = any(kind, depth);
  const Expression right = random_.percent(20) ? left : any(kind, depth);
  const char* symbol =
      kind == Kind::Integer ? random_.pick({"==", "!=", "<", "<=", ">", ">="}) : random_.pick({"==", "!="});
  return binary(left, symbol, right, Level::Comparison);
}

}  // namespace assay::generation::quby
