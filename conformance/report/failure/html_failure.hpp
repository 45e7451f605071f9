#pragma once

#include <string_view>

#include "conformance/report/common/html_template.hpp"
#include "conformance/results/results.hpp"

// The parts of a failure, as every page shows them.
namespace assay::html {

/// With its lines numbered.
Markup program_listing(std::string_view program);

/// The program, and what else the case gives an implementation.
Markup case_input(const CaseRecord& record);

/// Expected beside actual, with white space visible, and then standard error.
Markup comparison(const CaseRecord& record, const CaseResult& result);

}  // namespace assay::html
