#pragma once

#include <vector>

#include "conformance/report/common/format.hpp"
#include "conformance/results/marks.hpp"

namespace assay {

/// The terminal's comes first.
const std::vector<Format<Marks>>& marks_formats();

}  // namespace assay
