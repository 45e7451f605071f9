#pragma once

#include "fuzz/generators/core/generator.hpp"

namespace assay::fuzz::jateste {

Sample generate(Random& random, const Request& request);

}  // namespace assay::fuzz::jateste
