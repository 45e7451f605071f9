#pragma once

#include "reference/slice/generator/model.hpp"

namespace assay::generation::slice {

/// Makes expressions that are valid with the machine's variables as they are now. `depth` bounds the nesting.
class ExpressionMaker {
 public:
  ExpressionMaker(Random& random, const Machine& machine, bool strict)
      : random_(random), machine_(machine), strict_(strict) {}

  Type any_type() { return random_.percent(50) ? Type::Integer : Type::String; }

  Expression make(Type type, int depth);

  /// One operand and an operator more than `left`, of the same type; or `left` itself, if that would not be valid.
  Expression extend(Expression left, int depth);

  /// An integer expression with that value, which fits in 32 bits.
  Expression equal_to(std::int64_t number);

  /// A string expression with at least that many characters.
  Expression at_least(std::size_t length);

  std::optional<std::string> variable_of(Type type);

 private:
  Expression operand(Type type);
  Expression integer_step(Expression left, int depth);
  Expression string_step(Expression left, const std::string& text, int depth);
  Expression part_to_remove(const std::string& text, int depth);
  Expression slice_within(Expression left, std::int64_t length);
  Expression copies();

  Random& random_;
  const Machine& machine_;
  bool strict_;
};

}  // namespace assay::generation::slice
