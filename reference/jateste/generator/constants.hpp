#pragma once

#include <cstdint>
#include <string>

#include "reference/jateste/generator/script.hpp"

namespace assay::generation::jateste {

/// From 0 to the largest int: mostly small, and often at a boundary.
std::int64_t any_magnitude(Random& random);

std::string int_constant(std::int64_t value, Random& random);

/// Above zero, unless it `may_be_zero`.
std::string double_constant(Random& random, bool may_be_zero = true);

std::string char_constant(Script& script);
std::string string_constant(Script& script);

}  // namespace assay::generation::jateste
