#pragma once

#include "conformance/common/observation.hpp"
#include "conformance/layout/suite_in_place.hpp"

namespace assay {

/// The files that would make a test expect what was seen, by their paths from the suite's top. No content stands for a
/// file to delete.
using Edits = std::map<std::string, std::optional<std::string>>;

/// Writes into the program's comments if the layout says how, and otherwise into files beside it.
/// An outcome that the layout cannot hold is an Error that says why.
Edits edits_to_expect(const SuiteInPlace& suite, const SuiteInPlace::Test& test, const Observation& seen,
                      const Setting& setting);

void apply_edits(const SuiteInPlace& suite, const Edits& edits);

}  // namespace assay
