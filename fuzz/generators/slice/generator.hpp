#pragma once

#include "fuzz/generators/core/generator.hpp"

namespace assay::fuzz::slice {

Sample generate(Random& random, const Request& request);

}  // namespace assay::fuzz::slice
