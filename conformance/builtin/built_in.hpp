#pragma once

#include <string_view>
#include <vector>

#include "conformance/spec/language.hpp"
#include "reference/core/generator/generator.hpp"
#include "reference/core/interpreter.hpp"
#include "reference/core/mutants/mutant.hpp"

namespace assay {

/// All that the harness knows of a language's code.
struct BuiltIn {
  const reference::Interpreter& (*interpreter)();
  reference::Mutants (*mutants)();
  generation::Generator generate;

  std::string_view name() const { return interpreter().description().name; }
};

/// One for each name in `built_in_languages`, in the top CMakeLists.txt.
const std::vector<BuiltIn>& built_ins();

/// The code that goes with a language's folder. Null if the folder names its own reference, or has another name, or
/// has a stage or a dialect that the code lacks.
const BuiltIn* find_built_in(const Language& language);

}  // namespace assay
