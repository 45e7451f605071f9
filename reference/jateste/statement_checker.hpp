#pragma once

#include "reference/jateste/expression_checker.hpp"

namespace assay::reference::jateste {

class StatementChecker {
 public:
  explicit StatementChecker(Environment& environment) : environment_(environment), expressions_(environment) {}

  checked::Statement item(const ast::Item& written, bool may_declare = true);

  /// Checks the items in the scope that is open.
  checked::Block items(const ast::Block& block);

  /// Checks an expression that must be a boolean.
  checked::Expression boolean(const ast::Expression& written, Obligation obligation, std::string_view what);

 private:
  /// Rule 3.3.1: `arr = new int[5];` declares a name that is no variable yet.
  std::optional<ast::Declaration> declaration_in(const ast::Expression& expression);

  checked::Statement check(const ast::Expression& expression);
  checked::Statement check(const ast::Declaration& declaration);
  checked::Statement check(const ast::Return& leave);
  checked::Statement check(const ast::Block& block);
  checked::Statement check(const ast::If& chain);
  checked::Statement check(const ast::While& loop);
  checked::Statement check(const ast::For& loop);

  checked::Expression condition(const ast::Expression& written);
  checked::Block body(const ast::Item& written);

  Environment& environment_;
  ExpressionChecker expressions_;
};

}  // namespace assay::reference::jateste
