#include "reference/quby/syntax_faults.hpp"

namespace assay::reference::quby {

Obligation obligation_for(std::string_view needed) {
  if (needed == needs::a_name) return "G2.missing-name";
  if (needed == needs::an_operand || needed == needs::a_constant || needed == needs::a_type) {
    return "G2.missing-operand";
  }
  if (needed == needs::the_end) return "G2.trailing-text";
  return needed[0] >= 'a' ? "G2.missing-keyword" : "G2.missing-symbol";
}

std::string_view syntax_hint(std::string_view needed, const Token* previous, const Token* found) {
  if (previous == nullptr) return "; a program starts like 'using output'";
  if (found == nullptr) return "";
  const auto between = [&](Kind left, Kind right) { return previous->kind == left && found->kind == right; };

  if (needed == needs::a_name) return is_keyword(found->kind) ? ", which is a keyword" : "";
  if (between(Kind::Less, Kind::Greater)) return "; 'not equal' is written !=";
  if (between(Kind::LeftParenthesis, Kind::RightParenthesis)) return "; with no actuals, leave out the parentheses";
  if (needed == needs::an_operand && found->kind == Kind::Minus) return "; here a sign needs parentheses, as in (-1)";
  if (found->kind == Kind::Break) return "; a 'do' has one 'break if', directly inside it";
  if (needed == "then" && found->kind == Kind::Assign) return "; 'equal' is written ==";
  if (needed == needs::the_end || needed == "end") {
    if (between(Kind::Identifier, Kind::Colon)) return "; an assignment is written with = alone";
    if (found->kind == Kind::End) return ", which closes nothing";
  }
  return "";
}

}  // namespace assay::reference::quby
