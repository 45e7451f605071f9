#pragma once

#include <string>
#include <string_view>

#include "conformance/results/results.hpp"

namespace assay {

/// The JSON report, which docs/formats.md describes.
std::string write_results(const Results& results);

/// Reads one back from its decoded text, and assigns the blame anew. Whatever the file holds, the results are
/// consistent and their text is printable; a fault is an Error.
Results parse_results(std::string_view text, const std::string& file_name);

}  // namespace assay
