#pragma once

#include "reference/core/generator/token_text.hpp"
#include "reference/quby/generator/world.hpp"

namespace assay::generation::quby {

/// The rule of the grammar that an expression fits, from the tightest.
enum class Level { Factor, Substring, Term, Sum, Comparison };

struct Expression {
  Words words;
  Level level = Level::Factor;
  Span span;
};

/// The expression, in parentheses if it is looser than `level`.
Words as_level(Expression expression, Level level);

Expression integer_literal(std::int64_t value);

/// Makes expressions that run without error. `depth` bounds how deeply their operators nest.
class Expressions {
 public:
  explicit Expressions(World& world) : world_(world), random_(world.random) {}

  Expression any(Kind kind, int depth);

  /// One that a variable of the kind may hold.
  Expression storable(Kind kind, int depth);

  Expression integer_within(Span span, int depth);
  Expression string_literal(std::int64_t length);

  /// The constant or variable, or an element if it is an array.
  Expression use(const Named& named, int depth);

 private:
  Expression leaf(Kind kind, int depth);
  Expression integer(int depth);
  Expression arithmetic(int depth);
  Expression division(int depth);
  Expression search(int depth);
  Expression string(int depth);
  Expression substring(int depth);
  Expression boolean(int depth);
  Expression comparison(int depth);

  World& world_;
  Random& random_;
};

}  // namespace assay::generation::quby
