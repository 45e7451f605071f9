#include "reference/slice/mutants/mutants.hpp"

#include "reference/slice/interpreter.hpp"
#include "reference/slice/mutants/catalogue.hpp"

namespace assay::reference::slice {

Mutants mutants() {
  using namespace faulty;
  Mutants all;
  for (const auto list :
       {argument_mutants, token_mutants, lexical_error_mutants, constant_mutants, syntax_error_mutants, shape_mutants,
        name_mutants, type_mutants, phase_mutants, integer_mutants, string_mutants, slicing_mutants, statement_mutants,
        lex_output_mutants, parse_output_mutants, message_mutants}) {
    append(all, list());
  }

  const Interpreter& base = interpreter();
  append(all, saved_file_mutants(base));
  append(all, command_line_mutants(base, base.description().stage("lex").obligations));
  for (Mutant& mutant : command_line_mutants(base, base.description().stage("run").obligations)) {
    if (rule_of(mutant.obligation) == "P1") all.push_back(std::move(mutant));  // All stages share the other one.
  }
  for (const Obligation limit : {"D5.nesting", "D5.string-length"}) {
    all.push_back({limit, "ends-in-silence", with_error_swallowed(base, limit)});
  }
  return all;
}

Variant control() { return faulty::interpreter_with(faulty::Mistakes::harmless()); }

}  // namespace assay::reference::slice
