#include "conformance/report/common/layout.hpp"
#include "conformance/report/run/results_formats.hpp"
#include "conformance/report/run/test_points.hpp"

namespace assay {
namespace {

std::string tap_escaped(std::string_view text) {
  return replace_all(replace_all(printable(text), "\\", "\\\\"), "#", "\\#");
}

/// YAML allows a byte-order mark only at the start of a document.
std::string yaml_text(std::string_view text) {
  return replace_all(printable_lines(text), "\xEF\xBB\xBF", R"(\xEF\xBB\xBF)");
}

std::string yaml_field(std::string_view key, std::string_view value) {
  return concat("  ", key, ": '", replace_all(yaml_text(printable(value)), "'", "''"), "'\n");
}

std::string tap_diagnostics(const TestPoint& point) {
  std::string text = concat("  ---\n", yaml_field("message", point.message), yaml_field("verdict", point.verdict));
  if (!point.place.file.empty()) text += yaml_field("at", point.place.text());
  // The `>` keeps a line of dots from ending the block, in readers that ignore its indentation.
  if (!point.details.empty()) text += "  details: |\n" + indent(yaml_text(point.details), "    > ");
  return text + "  ...\n";
}

std::string tap_point(std::size_t number, std::string_view prefix, const TestPoint& point) {
  const std::string line = concat("ok ", number, " - ", tap_escaped(concat(prefix, point.name)));
  if (point.standing == Standing::Passed) return line + '\n';
  if (point.standing == Standing::Skipped) return concat(line, " # SKIP ", tap_escaped(point.message), '\n');
  const char* excuse = point.standing == Standing::Known ? " # TODO in the baseline" : " # TODO optional";
  return concat("not ", line, fails_run(point.standing) ? "" : excuse, '\n', tap_diagnostics(point));
}

}  // namespace

std::string tap_report(const Results& results, const ReportOptions& /*options*/) {
  std::string body;
  std::size_t count = 0;
  for (const Implementation& implementation : results.implementations) {
    const ImplementationReport view(results, implementation);
    const std::string prefix = results.implementations.size() > 1 ? implementation.name + ": " : "";
    body += indent(printable_lines(view.overview()), "# ");
    for (const TestPoint& point : test_points(view)) body += tap_point(++count, prefix, point);
  }
  return concat("TAP version 13\n1..", count, '\n', body);
}

}  // namespace assay
