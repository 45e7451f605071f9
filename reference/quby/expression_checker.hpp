#pragma once

#include "reference/quby/scopes.hpp"

namespace assay::reference::quby {

struct Typed {
  checked::Expression code;
  const Type* type = &faulty_type;

  /// Whether it is a variable or an element, in parentheses or not.
  bool is_place() const { return code.steps.empty() && std::holds_alternative<checked::Place>(code.first); }

  /// Moves the place out. What is no place has been reported, and gives one that never runs.
  checked::Place take_place() {
    return is_place() ? std::move(std::get<checked::Place>(code.first)) : checked::Place{};
  }
};

/// The static side of rules N4 and X1 to X5, and of the functions in rule S3.
class ExpressionChecker {
 public:
  ExpressionChecker(Scopes& scopes, Findings& findings) : scopes_(scopes), findings_(findings) {}

  Typed check(const ast::Expression& expression);

  /// Checks an expression that breaks `obligation` unless it fits `wanted`. The message calls it `role`.
  checked::Expression check_as(const ast::Expression& expression, const Type& wanted, Obligation obligation,
                               std::string_view role);

  Typed check_target(const ast::Primary& target);

  /// The file that is meant where one is left out.
  Typed standard_file(std::int32_t number, std::size_t offset);

 private:
  Typed check_steps(const ast::Expression& expression);
  void apply(Typed& value, const ast::Step& step);

  Typed check_primary(const ast::Integer& integer);
  Typed check_primary(const ast::String& string);
  Typed check_primary(const ast::Name& name);
  Typed check_primary(const ast::Element& element);
  Typed check_primary(const ast::Application& application);
  Typed check_primary(const ast::FileNumber& number);
  Typed check_primary(const ast::Group& group);

  Typed variable(const ast::Name& name, const Symbol& symbol);
  Typed function(const ast::Name& name, Builtin builtin, Typed argument);

  Scopes& scopes_;
  Findings& findings_;
};

}  // namespace assay::reference::quby
