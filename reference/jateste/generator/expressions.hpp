#pragma once

#include "reference/jateste/generator/script.hpp"

namespace assay::generation::jateste {

/// Rule 4.7's levels, loosest first.
enum class Level { Or, And, Comparison, Sum, Product, Power, Operand };

struct Expression {
  Words words;
  Level level = Level::Operand;
  std::int64_t low = 0;  ///< An int's value is from `low` to `high`.
  std::int64_t high = 0;

  /// In parentheses, if it could not otherwise stand at the level.
  Words at(Level needed) const;
};

/// Writes expressions that have no fault, and change and print nothing. `depth` bounds their size.
class Expressions {
 public:
  explicit Expressions(Script& script) : script_(script), random_(script.random) {}

  Expression integer(int depth);
  Expression integer_within(std::int64_t low, std::int64_t high, int depth);
  Expression real(int depth);
  Expression text(int depth);
  Expression boolean(int depth);

  /// A value that may be stored, passed or returned. An array or struct must be in scope, unless `new` can make it.
  Expression value(Type type, int depth);

  /// A variable, field or element, or nothing if there is none.
  std::optional<Expression> place(Type type, bool to_write, int depth);

  /// Nothing if no struct in scope suits a parameter.
  std::optional<Expression> call(const Function& function, int depth);

 private:
  std::optional<Expression> computed(Type type, int depth);
  Expression constant(std::int64_t value);
  Expression arithmetic(int depth);
  Expression power(int depth);
  Expression not_negative(Expression number);
  Expression negated(const Expression& number);
  Expression comparison(int depth);

  Script& script_;
  Random& random_;
  bool may_be_skipped_ = false;  // Right of `&&` or `||`, where a call, an index or a division would show a choice.
};

Expression combined(const Expression& left, std::string op, const Expression& right, Level level);

}  // namespace assay::generation::jateste
