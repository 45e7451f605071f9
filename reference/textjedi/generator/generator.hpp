#pragma once

#include "reference/core/generator/generator.hpp"

namespace assay::generation::textjedi {

Sample generate(Random& random, const Request& request);

}  // namespace assay::generation::textjedi
