#pragma once

#include "conformance/spec/specification.hpp"

namespace assay {

/// Reads the decoded text of a specification: in Assay's notation, as numbered sentences, by its headings, or as an
/// outline if its name ends in .csv or .json. A fault is an Error with its file and line.
/// In the spec.md of a language, a slip in the notation is an Error too, and not a reason to read it another way.
Specification parse_specification(std::string markdown, const std::string& file_name, bool is_of_a_language = true);

}  // namespace assay
