#pragma once

#include "reference/core/generator/generator.hpp"

namespace assay::generation::slice {

Sample generate(Random& random, const Request& request);

}  // namespace assay::generation::slice
