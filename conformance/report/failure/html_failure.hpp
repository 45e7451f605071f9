#pragma once

#include <string_view>

#include "conformance/report/common/html_template.hpp"
#include "conformance/results/results.hpp"

// The parts of a failure, as every page shows them.
namespace assay::html {

/// With its lines numbered.
Markup program_listing(std::string_view program, std::size_t first_line = 1, std::size_t marked_line = 0);

/// The program, and what else the case gives an implementation.
Markup case_input(const CaseRecord& record, const CaseResult& result);

/// Expected beside actual, with white space visible, and then standard error.
Markup comparison(const CaseRecord& record, const CaseResult& result);

}  // namespace assay::html
