#include "reference/jateste/mutants/mutants.hpp"

#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/mutants/families.hpp"

namespace assay::reference::jateste {

Mutants mutants() {
  Mutants all;
  for (const auto family : {token_mutants, grammar_mutants, static_mutants, operation_mutants, expression_mutants,
                            statement_mutants, stage_mutants}) {
    append(all, family());
  }
  append(all, saved_file_mutants(interpreter()));
  append(all, command_line_mutants(interpreter()));
  return all;
}

}  // namespace assay::reference::jateste
