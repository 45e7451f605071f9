#pragma once

#include "conformance/spec/specification.hpp"

namespace assay {

/// Reads the decoded text of a spec.md. A fault is an Error with its file and line.
Specification parse_specification(std::string markdown, const std::string& file_name);

}  // namespace assay
