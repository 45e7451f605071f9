#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reference/core/generator/generator.hpp"
#include "reference/core/generator/token_text.hpp"

// The generator's own picture of a program, which it runs to learn each value as it goes.
namespace assay::generation::slice {

enum class Type { Integer, String };

struct Value {
  Type type = Type::Integer;
  std::int64_t number = 0;
  std::string text;
};

struct Expression {
  char op = 0;  ///< `+`, `-`, `*`, `[` for a slice, `(` for parentheses, or 0 for a constant or a name.
  std::string word;
  std::vector<Expression> operands;
};

Expression leaf(std::string word);
Expression integer_constant(std::int64_t number);
Expression string_constant(std::string_view text);
Expression parenthesised(Expression inner);

// These add the parentheses that the grammar needs.
Expression operation(Expression left, char op, Expression right);
Expression sliced(Expression text, Expression first, Expression second);

struct Statement {
  std::string keyword;  ///< `var`, `set` or `print`.
  std::string name;
  Expression value;
  std::vector<Expression> counts;  ///< Of the `repeat` statements round it, outermost first.
};

Words words_of(const Expression& expression);
Words words_of(const Statement& statement);

/// The variables, as the statements so far have left them.
class Machine {
 public:
  explicit Machine(const Request& request);

  const std::map<std::string, Value>& variables() const { return variables_; }

  /// What a slice's second bound lacks of the position after its last character: 1 in dialect `course`, else 0.
  int end_shift() const { return course_ ? 1 : 0; }

  /// Nothing if a well-typed expression fails, grows too long, or leans on a choice that the request rules out.
  std::optional<Value> value_of(const Expression& expression) const;

  /// Returns false, and changes nothing, for such an expression or for too much work.
  bool run(const Statement& statement);

 private:
  std::optional<Value> combine(Value left, char op, const Value& right) const;
  std::optional<Value> slice(const Value& text, const Expression& first, const Expression& second) const;
  bool run_from(const Statement& statement, std::size_t loop, std::int64_t& work_left);

  bool course_;
  bool strict_;
  std::map<std::string, Value> variables_;
};

}  // namespace assay::generation::slice
