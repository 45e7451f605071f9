#include "reference/textjedi/mutants/mutants.hpp"

#include "reference/core/mutants/text_edits.hpp"
#include "reference/textjedi/interpreter.hpp"
#include "reference/textjedi/mutants/families.hpp"

namespace assay::reference::textjedi {

Mutants mutants() {
  const Interpreter& base = interpreter();
  Mutants all{
      {"E3.does-not-run", "check-runs", with_stage_mistaken(base, "check", "run")},
      {"F2.end-excluded", "included", with_dialect_mistaken(base, "", "inclusive-subs")},
      {"K1.end-included", "dialect-ignored", with_dialect_mistaken(base, "inclusive-subs", "")},
      {"D5.nesting", "limit-of-100", with_nesting_limit(base, "(", ")", 100)},
  };
  for (const auto family : {syntax_mutants, static_mutants, operation_mutants, command_mutants}) append(all, family());
  append(all, saved_file_mutants(base));
  append(all, command_line_mutants(base));
  return all;
}

}  // namespace assay::reference::textjedi
