#pragma once

#include "conformance/results/results.hpp"

namespace assay {

std::string implementation_html(const Results& results);

}  // namespace assay
