#pragma once

#include "conformance/common/observation.hpp"
#include "conformance/layout/suite_in_place.hpp"

namespace assay {

/// New contents by their paths from the suite's top. No content stands for a file to delete.
using Edits = std::map<std::string, std::optional<std::string>>;

/// The edits that make a test expect what was seen: in the program's comments if the layout says how, and otherwise in
/// files beside it, which get an error's text only `with_wording`. An outcome that the layout cannot hold is an Error.
Edits edits_to_expect(const SuiteInPlace& suite, const SuiteInPlace::Test& test, const Observation& seen,
                      bool with_wording);

}  // namespace assay
