#pragma once

#include <string>

#include "conformance/layout/layout.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

struct ExportRequest {
  Path folder;
  std::string program_ending;  ///< Empty for the language's extension.
  std::string output_ending;   ///< Empty for the first usual one that is not the programs'.
  bool may_replace = false;
};

/// Writes each case as the layout `pairs` has it, in a subfolder for its rule, and a layout.toml that says how to judge
/// them.
void export_cases(const Cases& cases, const Setting& setting, const Layout& pairs, const ExportRequest& request);

}  // namespace assay
