#pragma once

#include <optional>
#include <span>

#include "reference/jateste/code.hpp"

namespace assay::reference::jateste {

/// Finds the expressions and statements that one instruction can do whole.
class Formulas {
 public:
  /// `slots` will hold the slot of each variable before it is used.
  Formulas(const checked::Program& program, std::span<const std::size_t> slots) : program_(program), slots_(slots) {}

  std::optional<code::Formula> formula_for(const checked::Expression& expression) const;

  /// For an assignment, `+=` or `++` whose value is not wanted.
  std::optional<code::Action> statement_for(const checked::Expression& expression) const;

 private:
  bool fits(const checked::Place& place) const;
  bool fits(const checked::Expression& expression, int depth = 0) const;
  bool operands_fit(const checked::Expression& whole, int depth = 0) const;

  code::Formula formula_of(const checked::Expression& expression) const;
  code::Term term_of(const checked::Expression& expression) const;
  code::Term term_at(const checked::Place& place, const checked::Expression& whole) const;

  const checked::Program& program_;
  std::span<const std::size_t> slots_;
};

}  // namespace assay::reference::jateste
