#pragma once

#include "conformance/report/common/format.hpp"
#include "conformance/results/mutation_results.hpp"

namespace assay {

/// The terminal's comes first.
const std::vector<Format<MutationResults>>& mutation_formats();

}  // namespace assay
