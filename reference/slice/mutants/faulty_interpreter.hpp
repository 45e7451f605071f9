#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reference/core/mutants/mutant.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

/// The stage's flags and files, before they are read.
struct CommandLine {
  std::string_view stage;
  std::vector<std::string>& words;
};

/// A report in dialect `course`, before it is printed.
struct Message {
  const Diagnostic& fault;
  std::string_view stage;
  std::string text;
};

/// Leaves each phase that has no mistake to the reference.
Variant interpreter_with(Mistakes mistakes);

}  // namespace assay::reference::slice::faulty
