#pragma once

#include "conformance/report/common/format.hpp"

namespace assay {

/// The first is `text`, which the terminal shows.
const std::vector<Format<Results>>& results_formats();

}  // namespace assay
