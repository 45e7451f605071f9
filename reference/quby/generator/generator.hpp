#pragma once

#include "reference/core/generator/generator.hpp"

namespace assay::generation::quby {

Sample generate(Random& random, const Request& request);

}  // namespace assay::generation::quby
