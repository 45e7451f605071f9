#pragma once

#include <string>

#include "conformance/report/formats.hpp"

// docs/reports.md describes these. Call them through results_formats(), which also defuses workflow commands.
namespace assay {

std::string class_text(const Results& results, const ReportOptions& options);
std::string junit_report(const Results& results, const ReportOptions& options);
std::string tap_report(const Results& results, const ReportOptions& options);
std::string github_report(const Results& results, const ReportOptions& options);
std::string markdown_report(const Results& results, const ReportOptions& options);
std::string gradescope_report(const Results& results, const ReportOptions& options);
std::string csv_report(const Results& results, const ReportOptions& options);
std::string matrix_report(const Results& results, const ReportOptions& options);
std::string implementation_html(const Results& results);
std::string class_html(const Results& results);

}  // namespace assay
