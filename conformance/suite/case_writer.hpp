#pragma once

#include <string>

#include "conformance/suite/case.hpp"

namespace assay {

/// A `[[case]]` table that reads back as the same case, byte for byte, whatever its file is called.
/// It applies to `stage` and `dialect` alone; an empty one is left out.
std::string write_case(const Case& written, std::string_view stage, std::string_view dialect);

}  // namespace assay
