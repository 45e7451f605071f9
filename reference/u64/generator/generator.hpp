#pragma once

#include "reference/core/generator/generator.hpp"

namespace assay::generation::u64 {

Sample generate(Random& random, const Request& request);

}  // namespace assay::generation::u64
