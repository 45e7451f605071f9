#pragma once

#include <string>

#include "conformance/report/common/format.hpp"

// docs/reports.md describes these. Call them through results_formats(), which also defuses workflow commands.
namespace assay {

std::string junit_report(const Results& results, const ReportOptions& options);
std::string tap_report(const Results& results, const ReportOptions& options);
std::string github_report(const Results& results, const ReportOptions& options);
std::string markdown_report(const Results& results, const ReportOptions& options);
std::string gradescope_report(const Results& results, const ReportOptions& options);
std::string csv_report(const Results& results, const ReportOptions& options);
std::string matrix_report(const Results& results, const ReportOptions& options);
std::string excel_report(const Results& results, const ReportOptions& options);

}  // namespace assay
