#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "conformance/results/results.hpp"
#include "conformance/results/weights.hpp"

namespace assay {

/// The JSON report, which docs/formats.md describes.
std::string write_results(const Results& results, const Weights& weights = {});

/// Reads one back from its decoded text, without its causes. Whatever the file holds, the results are
/// consistent and their text is printable; a fault is an Error.
Results parse_results(std::string_view text, const std::string& file_name);

/// One implementation's part alone, marked with a fingerprint of whatever it depends on.
std::string write_implementation(const Results& run, const Implementation& implementation,
                                 const std::string& fingerprint);

/// Reads that back, without its blame. Gives nothing if the fingerprint or the cases are not the same.
std::optional<Implementation> parse_implementation(std::string_view text, const std::string& file_name,
                                                   const Results& run, const std::string& fingerprint);

}  // namespace assay
