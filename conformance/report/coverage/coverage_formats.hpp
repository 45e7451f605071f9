#pragma once

#include <string>

#include "conformance/report/common/format.hpp"

// Each is defined in the file of its name. docs/reports.md describes them.
namespace assay {

/// The first is `text`, which the terminal shows.
const std::vector<Format<Coverage>>& coverage_formats();

std::string coverage_text(const Coverage& coverage, const ReportOptions& options);
std::string coverage_json(const Coverage& coverage, const ReportOptions& options);
std::string coverage_markdown(const Coverage& coverage, const ReportOptions& options);
std::string coverage_html(const Coverage& coverage, const ReportOptions& options);

}  // namespace assay
