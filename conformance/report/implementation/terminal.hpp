#pragma once

#include <string>

#include "conformance/report/common/palette.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// One implementation's report: the causes of its failures, and then the table of rules.
/// With `every_failure`, it shows each failing case in full, optional ones too, not just the shortest of each cause.
std::string terminal_report(const Results& results, const Implementation& implementation, const Palette& palette,
                            bool every_failure = false);

}  // namespace assay
