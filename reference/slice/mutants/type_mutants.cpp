#include "reference/core/arithmetic.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/judgement.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool has_variable(const Judgement& it) {
  return it.left.form == Operand::Variable || it.right.form == Operand::Variable;
}

bool spells_a_number(const Operand& operand) {
  return operand.type == Type::String && operand.form == Operand::Constant &&
         parse_decimal<int>(unquoted(operand.text));
}

bool is_operation(const Judgement& it, Type left, char op, Type right) {
  return it.op == op && it.left.type == left && it.right.type == right;
}

bool is_in_a_chain(const Judgement& it) { return it.right.form == Operand::Computed; }

void forget_type_if(Judgement& it, bool condition) {
  if (condition) it.result = Type::Any;
}

}  // namespace

Mutants type_mutants() {
  return mutants_of<Judgement>({
      {"11.string-into-integer", "accepted", [](Judgement& it) { it.overlook_if(true, "11.string-into-integer"); }},
      {"11.string-into-integer", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "11.string-into-integer"); }},
      {"11.string-into-integer", "only-constants-checked",
       [](Judgement& it) { it.overlook_if(it.right.form != Operand::Constant, "11.string-into-integer"); }},
      {"11.string-into-integer", "digits-converted",
       [](Judgement& it) { it.overlook_if(spells_a_number(it.right), "11.string-into-integer"); }},
      {"11.string-into-integer", "unchecked-in-a-body",
       [](Judgement& it) {
         it.overlook_if(it.site.loops > 0 && !it.site.under_constant_zero, "11.string-into-integer");
       }},
      {"11.string-into-integer", "set-forgets-the-type",
       [](Judgement& it) { forget_type_if(it, it.check == Check::SetType && it.result == Type::Integer); }},
      {"11.integer-into-string", "accepted", [](Judgement& it) { it.overlook_if(true, "11.integer-into-string"); }},
      {"11.integer-into-string", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "11.integer-into-string"); }},
      {"11.integer-into-string", "variables-unchecked",
       [](Judgement& it) { it.overlook_if(it.right.form == Operand::Variable, "11.integer-into-string"); }},
      {"11.integer-into-string", "set-forgets-the-type",
       [](Judgement& it) { forget_type_if(it, it.check == Check::SetType && it.result == Type::String); }},
      {"12.not-integer", "counts-as-zero", [](Judgement& it) { it.overlook_if(true, "12.not-integer"); }},
      {"12.not-integer", "found-when-reached", [](Judgement& it) { it.postpone_if(it.broken == "12.not-integer"); }},
      {"12.not-integer", "only-constants-checked",
       [](Judgement& it) { it.overlook_if(it.left.form != Operand::Constant, "12.not-integer"); }},
      {"12.not-integer", "inner-count-unchecked",
       [](Judgement& it) { it.overlook_if(it.site.loops > 0, "12.not-integer"); }},
      {"13.integer-string", "accepted", [](Judgement& it) { it.overlook_if(true, "13.integer-string"); }},
      {"13.integer-string", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "13.integer-string"); }},
      {"13.integer-string", "variables-unchecked",
       [](Judgement& it) { it.overlook_if(has_variable(it), "13.integer-string"); }},
      {"13.integer-string", "digits-converted",
       [](Judgement& it) { it.overlook_if(spells_a_number(it.right), "13.integer-string"); }},
      {"13.integer-string", "unchecked-in-a-second-bound",
       [](Judgement& it) { it.overlook_if(it.site.in_second_bound, "13.integer-string"); }},
      {"13.string-integer", "accepted", [](Judgement& it) { it.overlook_if(true, "13.string-integer"); }},
      {"13.string-integer", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "13.string-integer"); }},
      {"13.string-integer", "accepted-in-print",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Print, "13.string-integer"); }},
      {"13.string-integer", "accepted-in-var",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Var, "13.string-integer"); }},
      {"13.string-integer", "digits-converted",
       [](Judgement& it) { it.overlook_if(spells_a_number(it.left), "13.string-integer"); }},
      {"14.removes-first", "strings-refused",
       [](Judgement& it) { it.refuse_if(is_operation(it, Type::String, '-', Type::String)); }},
      {"14.integer-string", "accepted", [](Judgement& it) { it.overlook_if(true, "14.integer-string"); }},
      {"14.integer-string", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "14.integer-string"); }},
      {"14.integer-string", "unchecked-in-a-count",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Repeat, "14.integer-string"); }},
      {"14.string-integer", "accepted", [](Judgement& it) { it.overlook_if(true, "14.string-integer"); }},
      {"14.string-integer", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "14.string-integer"); }},
      {"14.string-integer", "variables-unchecked",
       [](Judgement& it) { it.overlook_if(has_variable(it), "14.string-integer"); }},
      {"15.integer-string", "refused",
       [](Judgement& it) { it.refuse_if(is_operation(it, Type::Integer, '*', Type::String)); }},
      {"15.integer-string", "typed-as-an-integer",
       [](Judgement& it) {
         if (is_operation(it, Type::Integer, '*', Type::String)) it.result = Type::Integer;
       }},
      {"15.string-integer", "refused",
       [](Judgement& it) { it.refuse_if(is_operation(it, Type::String, '*', Type::Integer)); }},
      {"15.two-strings", "accepted", [](Judgement& it) { it.overlook_if(true, "15.two-strings"); }},
      {"15.two-strings", "found-when-reached", [](Judgement& it) { it.postpone_if(it.broken == "15.two-strings"); }},
      {"15.two-strings", "unchecked-in-set",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Set, "15.two-strings"); }},
      {"16.first-not-integer", "counts-as-zero", [](Judgement& it) { it.overlook_if(true, "16.first-not-integer"); }},
      {"16.first-not-integer", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "16.first-not-integer"); }},
      {"16.first-not-integer", "operations-unchecked",
       [](Judgement& it) { it.overlook_if(it.left.form == Operand::Computed, "16.first-not-integer"); }},
      {"16.second-not-integer", "counts-as-zero", [](Judgement& it) { it.overlook_if(true, "16.second-not-integer"); }},
      {"16.second-not-integer", "variables-unchecked",
       [](Judgement& it) { it.overlook_if(it.left.form == Operand::Variable, "16.second-not-integer"); }},
      {"16.second-not-integer", "unchecked-in-a-second-slice",
       [](Judgement& it) { it.overlook_if(is_in_a_chain(it), "16.second-not-integer"); }},
      {"17.computed-operand", "sum-has-no-type", [](Judgement& it) { forget_type_if(it, it.op == '+'); }},
      {"17.computed-operand", "difference-has-no-type", [](Judgement& it) { forget_type_if(it, it.op == '-'); }},
      {"17.computed-operand", "product-has-no-type", [](Judgement& it) { forget_type_if(it, it.op == '*'); }},
      {"17.computed-operand", "slice-has-no-type",
       [](Judgement& it) { forget_type_if(it, it.check == Check::Sliced); }},
      {"17.computed-operand", "only-the-first-operator-is-checked",
       [](Judgement& it) {
         if (it.op != 0 && it.left.form == Operand::Computed) it.broken = {};
       }},
      {"19.integer", "slices-its-digits", [](Judgement& it) { it.overlook_if(true, "19.integer"); }},
      {"19.integer", "found-when-reached", [](Judgement& it) { it.postpone_if(it.broken == "19.integer"); }},
      {"19.integer", "only-constants-checked",
       [](Judgement& it) { it.overlook_if(it.left.form != Operand::Constant, "19.integer"); }},
      {"19.integer", "unchecked-in-set",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Set, "19.integer"); }},
  });
}

}  // namespace assay::reference::slice::faulty
