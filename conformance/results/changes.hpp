#pragma once

#include "conformance/results/results.hpp"

namespace assay {

/// Notes in each implementation which counted cases it newly fails, and which it no longer does, baselines aside.
/// Implementations are paired by name, unless each side has only one. Another language or stage is an Error.
void note_changes(Results& results, const Results& earlier, const std::string& earlier_name);

}  // namespace assay
