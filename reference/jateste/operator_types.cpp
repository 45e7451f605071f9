#include "reference/jateste/operator_types.hpp"

namespace assay::reference::jateste {

std::optional<Type> result_type(Kind op, Type left, Type right) {
  const bool joins = op == Kind::Plus && (left == string_type || right == string_type);
  if (joins && left.is_primitive() && right.is_primitive()) return string_type;
  if (left != right) return std::nullopt;
  if (is_logical(op)) return left == boolean_type ? std::optional(boolean_type) : std::nullopt;
  if (is_equality(op)) return left.is_aggregate() ? std::nullopt : std::optional(boolean_type);
  if (!left.is_number()) return std::nullopt;
  return is_ordering(op) ? boolean_type : left;
}

Obligation operand_fault(Kind op, Type left, Type right) {
  const auto convertible_in_c = [](Type type) { return type.is_number() || type == char_type; };
  if (is_logical(op)) return "4.6.operand-type";
  if (left != right && convertible_in_c(left) && convertible_in_c(right)) return "3.1.no-conversion";
  if (op == Kind::Assign || op == Kind::PlusAssign || op == Kind::MinusAssign) return "4.2.wrong-type";
  return is_comparison(op) ? "4.5.operand-type" : "4.4.operand-type";
}

std::string_view suitable_operands(Kind op) {
  if (is_logical(op)) return "two booleans";
  if (is_equality(op)) return "two ints, doubles, chars, strings or booleans";
  return op == Kind::Plus ? "two ints, two doubles, or a string and something printable" : "two ints or two doubles";
}

}  // namespace assay::reference::jateste
