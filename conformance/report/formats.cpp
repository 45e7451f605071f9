#include "conformance/report/formats.hpp"

#include "conformance/report/coverage_formats.hpp"
#include "conformance/report/terminal.hpp"
#include "conformance/results/results_json.hpp"

namespace assay {
namespace {

std::string text_report(const Results& results, const ReportOptions& options) {
  return terminal_report(results, results.implementations.front(), options.palette, options.every_failure);
}

std::string json_report(const Results& results, const ReportOptions& /*options*/) { return write_results(results); }

}  // namespace

const std::vector<Format<Results>>& results_formats() {
  static const std::vector<Format<Results>> formats{{"text", text_report}, {"json", json_report}};
  return formats;
}

const std::vector<Format<Coverage>>& coverage_formats() {
  static const std::vector<Format<Coverage>> formats{{"text", coverage_text}};
  return formats;
}

}  // namespace assay
