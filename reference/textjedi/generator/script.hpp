#pragma once

#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <string_view>

#include "reference/core/generator/generator.hpp"
#include "reference/core/generator/token_text.hpp"

namespace assay::generation::textjedi {

struct Variable;

/// Some words of a program, and the value that they will have.
struct Value {
  enum class Form { Constant, Variable, Call, Operation };

  Form form;
  Words words;
  bool is_text;
  std::string text;
  std::uint32_t number = 0;
  Variable* variable = nullptr;
};

struct Variable {
  std::string name;
  Value value;
  bool readable;  ///< False while its value is an optional choice and the request is not strict.
};

/// A program as it is written, with the values that its variables will hold.
class Script {
 public:
  Script(Random& chance, const Request& request);

  Random& random;
  const bool strict;
  const std::string_view dialect;
  Words words;
  Sample sample;  ///< All but the program.
  bool input_ended = false;

  void add(Words statement);

  /// A name that differs from all earlier ones.
  std::string new_name();
  std::string keyword(std::string_view spelling) { return respelled(spelling); }

  Value constant(std::string text);
  Value constant(std::uint32_t number);
  Value use(Variable& variable);

  Variable& declare(bool is_text);
  void assign(Variable& variable, const Value& value);

  /// Puts the value in a new variable.
  Value held(const Value& value);

  /// The value in a form that an argument may have: a variable, unless the request is strict.
  Value argument(const Value& value);
  Value operand(const Value& value);

  /// A variable of the type, or null if there is none or by chance.
  Variable* any_variable(bool is_text, int chance);

 private:
  std::string respelled(std::string_view word);

  std::deque<Variable> variables_;
  std::set<std::string> names_;
  int respelling_;    // The chance that a word changes its case.
  std::string stem_;  // Starts every name, so that long names differ only at their ends.
};

}  // namespace assay::generation::textjedi
