#pragma once

#include "fuzz/generators/core/generator.hpp"

namespace assay::fuzz::u64 {

Sample generate(Random& random, const Request& request);

}  // namespace assay::fuzz::u64
