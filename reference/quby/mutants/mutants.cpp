#include "reference/quby/mutants/mutants.hpp"

#include "reference/quby/interpreter.hpp"
#include "reference/quby/mutants/families.hpp"

namespace assay::reference::quby {
namespace {

Source load_or_do_nothing(Session& session) {
  try {
    return interpreter().load(session);
  } catch (const Rejection& rejection) {
    if (rejection.faults().front().obligation != "U1.cannot-open") throw;
    return {rejection.faults().front().lexeme, "using output"};
  }
}

}  // namespace

Mutants mutants() {
  using namespace mutation;
  Mutants all = command_line_mutants(interpreter());
  // An empty program is an error too, so reading a missing file as one would not show.
  std::erase_if(all, [](const Mutant& mutant) { return mutant.obligation == "U1.cannot-open"; });
  all.push_back({"U1.cannot-open", "does-nothing", with_loading(interpreter(), load_or_do_nothing)});
  append(all, saved_file_mutants(interpreter()));
  for (const auto family : {token_mutants, grammar_mutants, stream_mutants, missed_check_mutants, declaration_mutants,
                            expression_mutants, statement_mutants, input_output_mutants}) {
    append(all, family());
  }
  return all;
}

}  // namespace assay::reference::quby
