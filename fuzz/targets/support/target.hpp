#pragma once

#include <string>
#include <string_view>

#include "conformance/common/text.hpp"

namespace assay::fuzz {

// Each target defines these two.

/// Checks the target's properties on one input. An exception that escapes is a failure too.
void check_properties(std::string_view bytes);

/// Inputs to start from, made from the suites and specifications.
Words make_seeds();

/// Aborts unless the property holds, so that libFuzzer saves the input. `evidence` is shown with it.
void require(bool holds, std::string_view property, std::string_view evidence = {});

}  // namespace assay::fuzz
