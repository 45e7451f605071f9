#pragma once

#include <optional>

#include "reference/jateste/lexer.hpp"
#include "reference/jateste/types.hpp"

namespace assay::reference::jateste {

/// The type of `left op right`, or nothing if the operands do not suit the operator.
std::optional<Type> result_type(Kind op, Type left, Type right);

/// The obligation that unsuitable operands of a binary operator or an assignment break.
Obligation operand_fault(Kind op, Type left, Type right);

/// What a binary operator takes, for a message.
std::string_view suitable_operands(Kind op);

constexpr bool is_logical(Kind op) { return op == Kind::And || op == Kind::Or; }
constexpr bool is_equality(Kind op) { return op == Kind::Equal || op == Kind::NotEqual; }
constexpr bool is_ordering(Kind op) {
  return op == Kind::Less || op == Kind::LessOrEqual || op == Kind::Greater || op == Kind::GreaterOrEqual;
}
constexpr bool is_comparison(Kind op) { return is_equality(op) || is_ordering(op); }

}  // namespace assay::reference::jateste
