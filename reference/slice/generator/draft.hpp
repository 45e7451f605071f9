#pragma once

#include <set>
#include <string>

#include "reference/slice/generator/expressions.hpp"

namespace assay::generation::slice {

/// A program under way.
class Draft {
 public:
  Draft(Random& source, const Request& asked)
      : random(source), request(asked), machine(asked), maker(random, machine, asked.strict) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  /// Adds the statement if it runs without a fault, and says whether it did.
  bool add(const Statement& statement);

  /// Adds a statement that must not be run.
  void add_faulty(const Statement& statement) { append(words, words_of(statement)); }

  void print(std::string_view text) { add({"print", "", string_constant(text)}); }

  /// A name that the program does not have yet; unless strict, not even in another letter case.
  std::string fresh_name();

  /// Declares a new variable with a valid expression, and returns its name.
  std::string declare(Expression value);

  /// A variable of the type, declared now if there is none.
  std::string variable_of(Type type);

  Random& random;
  const Request& request;
  Machine machine;
  ExpressionMaker maker;
  Words words;

 private:
  std::set<std::string> names_;
};

}  // namespace assay::generation::slice
