#pragma once

#include <string>

#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

struct ExportRequest {
  Path folder;
  std::string program_ending;  ///< Empty for the language's extension.
  std::string output_ending;   ///< Empty for the first usual one that is not the programs'.
  bool may_replace = false;
};

/// Writes each case as plain files, in a subfolder for its rule.
void export_cases(const Cases& cases, const Setting& setting, const ExportRequest& request);

}  // namespace assay
