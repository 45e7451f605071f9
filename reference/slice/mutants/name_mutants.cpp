#include <algorithm>

#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/judgement.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool is_in_a_bound(const Site& site) { return site.in_first_bound || site.in_second_bound; }

/// Whether a declared name matches the one used, when only the length of the shorter is compared.
bool matches_a_name(const Judgement& judgement, bool used_is_shorter) {
  const std::string_view used = judgement.left.text;
  return judgement.broken == "10.undeclared" && std::ranges::any_of(*judgement.variables, [&](const auto& variable) {
           return used_is_shorter ? variable.first.starts_with(used) : used.starts_with(variable.first);
         });
}

}  // namespace

Mutants name_mutants() {
  return mutants_of<Judgement>({
      {"10.undeclared", "reads-as-zero", [](Judgement& it) { it.overlook_if(true, "10.undeclared"); }},
      {"10.undeclared", "found-when-reached", [](Judgement& it) { it.postpone_if(it.broken == "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-print",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Print, "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-var",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Var, "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-set",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Set, "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-a-count",
       [](Judgement& it) { it.overlook_if(it.site.keyword == Kind::Repeat, "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-a-bound",
       [](Judgement& it) { it.overlook_if(is_in_a_bound(it.site), "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-a-right-operand",
       [](Judgement& it) { it.overlook_if(it.site.in_right_operand, "10.undeclared"); }},
      {"10.undeclared", "unchecked-when-sliced",
       [](Judgement& it) { it.overlook_if(it.site.in_sliced, "10.undeclared"); }},
      {"10.undeclared", "unchecked-in-a-nested-body",
       [](Judgement& it) { it.overlook_if(it.site.loops > 1, "10.undeclared"); }},
      {"10.undeclared", "prefix-of-a-name-matches",
       [](Judgement& it) { it.overlook_if(matches_a_name(it, true), "10.undeclared"); }},
      {"10.undeclared", "longer-name-matches",
       [](Judgement& it) { it.overlook_if(matches_a_name(it, false), "10.undeclared"); }},
      {"10.declared-later", "names-are-collected-first",
       [](Judgement& it) { it.overlook_if(true, "10.declared-later"); }},
      {"10.declared-later", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "10.declared-later"); }},
      {"10.own-initialiser", "name-is-entered-first",
       [](Judgement& it) { it.overlook_if(true, "10.own-initialiser"); }},
      {"10.own-initialiser", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "10.own-initialiser"); }},
      {"10.set-undeclared", "declares-it", [](Judgement& it) { it.overlook_if(true, "10.set-undeclared"); }},
      {"10.set-undeclared", "found-when-reached",
       [](Judgement& it) { it.postpone_if(it.broken == "10.set-undeclared"); }},
      {"D1.redeclared", "acts-as-set", [](Judgement& it) { it.overlook_if(true, "D1.redeclared"); }},
      {"D1.redeclared", "accepted-with-the-same-type",
       [](Judgement& it) { it.overlook_if(it.left.type == it.right.type, "D1.redeclared"); }},
      {"D1.redeclared", "accepted-with-another-type",
       [](Judgement& it) { it.overlook_if(it.left.type != it.right.type, "D1.redeclared"); }},
      {"D1.redeclared", "accepted-for-a-string-variable",
       [](Judgement& it) { it.overlook_if(it.left.type == Type::String, "D1.redeclared"); }},
      {"D1.redeclared", "string-then-integer-accepted",
       [](Judgement& it) {
         it.overlook_if(it.left.type == Type::String && it.right.type == Type::Integer, "D1.redeclared");
       }},
      {"D1.before-running", "found-when-reached", [](Judgement& it) { it.postpone_if(it.broken == "D1.redeclared"); }},
      {"D2.each-round", "var-as-a-body-refused",
       [](Judgement& it) { it.refuse_if(it.check == Check::Declaration && it.site.loops > 0); }},
  });
}

}  // namespace assay::reference::slice::faulty
