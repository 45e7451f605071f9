#pragma once

#include "fuzz/generators/core/generator.hpp"

namespace assay::fuzz::quby {

Sample generate(Random& random, const Request& request);

}  // namespace assay::fuzz::quby
