#include "conformance/mutants/quby/mutants.hpp"

#include "conformance/mutants/quby/families.hpp"
#include "reference/quby/interpreter.hpp"

namespace assay::reference::quby {

Mutants mutants() {
  using namespace mutation;
  Mutants all = command_line_mutants(interpreter());
  append(all, saved_file_mutants(interpreter()));
  for (const auto family : {token_mutants, grammar_mutants, stream_mutants, missed_check_mutants, declaration_mutants,
                            expression_mutants, statement_mutants, input_output_mutants}) {
    append(all, family());
  }
  return all;
}

}  // namespace assay::reference::quby
