#pragma once

#include "reference/jateste/environment.hpp"

namespace assay::reference::jateste {

/// Types expressions. One with a fault becomes a Zero, so the checked tree is always safe to run.
class ExpressionChecker {
 public:
  explicit ExpressionChecker(Environment& environment) : environment_(environment) {}

  /// For an expression whose value is needed.
  checked::Expression value(const ast::Expression& expression);

  /// For a whole statement, which may be a call of a void function.
  checked::Expression effect(const ast::Expression& expression);

  /// What follows `=`, for a place of this type.
  checked::Expression stored(Type target, const Token& op, const ast::Expression& expression);

 private:
  // Operands and operators: expression_checker.cpp.
  checked::Expression check(const Token& leaf);
  checked::Expression check(const ast::Group& group);
  checked::Expression check(const ast::New& made);
  checked::Expression check(const ast::Prefixed& prefixed);
  checked::Expression check(const ast::Chain& chain);

  // Places, and what changes them: place_checker.cpp.
  checked::Expression check(const ast::Suffixed& suffixed);
  checked::Expression check(const ast::Assignment& assignment);
  checked::Expression variable(const Token& name);
  checked::Expression field(checked::Expression whole, const Token& name);
  checked::Expression element(checked::Expression whole, const ast::Operation& suffix);
  checked::Expression step(checked::Expression target, const Token& op, checked::Written written);
  checked::Expression list(Type target, const ast::List& values);
  std::optional<checked::Place> place_of(const checked::Expression& target, const Token& op);

  // Calls: call_checker.cpp.
  checked::Expression check(const ast::Call& call);
  checked::Expression print(const ast::Call& call, std::vector<checked::Expression> arguments);
  bool count_arguments(const ast::Call& call, std::size_t wanted);

  Environment& environment_;
};

constexpr bool is_built_in(std::string_view function) { return function == "print" || function == "print_string"; }

}  // namespace assay::reference::jateste
