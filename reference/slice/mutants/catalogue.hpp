#pragma once

#include <initializer_list>

#include "reference/core/mutants/mutant.hpp"
#include "reference/slice/mutants/faulty_interpreter.hpp"

namespace assay::reference::slice::faulty {

template <class Record>
struct Entry {
  const char* obligation;
  const char* name;
  Mistake<Record> mistake;
};

template <class Record>
Mutants mutants_of(std::initializer_list<Entry<Record>> entries) {
  Mutants mutants;
  for (const Entry<Record>& entry : entries) {
    Mistakes mistakes;
    mistakes.add(entry.mistake);
    mutants.push_back({entry.obligation, entry.name, interpreter_with(std::move(mistakes))});
  }
  return mutants;
}

// Each is in the file of its name.
Mutants argument_mutants();
Mutants token_mutants();
Mutants lexical_error_mutants();
Mutants constant_mutants();
Mutants syntax_error_mutants();
Mutants shape_mutants();
Mutants name_mutants();
Mutants type_mutants();
Mutants phase_mutants();
Mutants integer_mutants();
Mutants string_mutants();
Mutants slicing_mutants();
Mutants statement_mutants();
Mutants lex_output_mutants();
Mutants parse_output_mutants();
Mutants message_mutants();

}  // namespace assay::reference::slice::faulty
