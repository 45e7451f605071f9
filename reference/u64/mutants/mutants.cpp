#include "reference/u64/mutants/mutants.hpp"

#include "reference/core/mutants/text_edits.hpp"
#include "reference/u64/interpreter.hpp"
#include "reference/u64/mutants/families.hpp"

namespace assay::reference::u64 {

Mutants mutants() {
  const Interpreter& base = interpreter();
  Mutants all{
      {"E1.does-not-run", "check-runs", with_stage_mistaken(base, "check", "run")},
      {"K1.prints", "dialect-ignored", with_dialect_mistaken(base, "echo", "")},
      {"S1.silent", "always-echoes", with_dialect_mistaken(base, "", "echo")},
      {"D5.nesting", "limit-of-100", with_nesting_limit(base, "({", ")}", 100)},
  };
  append(all, syntax_mutants());
  append(all, run_mutants());
  append(all, saved_file_mutants(base));
  append(all, command_line_mutants(base));
  return all;
}

}  // namespace assay::reference::u64
