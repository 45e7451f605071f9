#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "conformance/common/toml.hpp"
#include "tests/conformance/report/samples.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

std::string hostile_bytes() {
  return any_text_from({"\n",           "\r",        "\x1B[2J",     "\x9B",     "\xFF",
                        "\xEF\xBF\xBE", "##[error]", "##vso[task]", "#",        "[",
                        "::error::",    " ",         "\t",          "<script>", "]]>",
                        "\"",           "`",         "{{name}}",    "é",        std::string(1, '\0')});
}

/// Each field that a subject can fill, as printable as results are.
void make_hostile(Implementation& implementation) {
  for (std::string* line : {&implementation.name, &implementation.command, &implementation.subject}) {
    *line = printable(hostile_bytes());
  }
  if (!implementation.problem.empty()) implementation.problem = printable_lines("failed: " + hostile_bytes());
  implementation.stale = {printable(hostile_bytes())};
  for (CaseResult& result : implementation.cases) {
    result.actual = printable_lines(hostile_bytes());
    result.errors = printable_lines(hostile_bytes());
  }
}

void assert_inert(std::string_view format, const std::string& report) {
  RC_LOG() << format << '\n';
  RC_ASSERT(is_utf8(report));
  RC_ASSERT(!has_text(report, "##[") && !has_text(report, "##vso["));
  RC_ASSERT((format != "html" && format != "junit") || !has_text(report, "<script"));
  RC_ASSERT((format != "json" && format != "gradescope") || nlohmann::json::accept(report));
  RC_ASSERT(report.find_first_of("\x1B\0", 0, 2) == std::string::npos);
  for (const std::string_view line : split_lines(report)) {
    const bool is_own_command = line.starts_with("::error ") || line.starts_with("::notice ");
    RC_ASSERT((format == "github" ? is_own_command : !trim(line).starts_with("::")));
    RC_ASSERT(!has_text(line.substr(0, line.size() - 1), "\r"));
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(report_safety)

ASSAY_PROPERTY(what_a_subject_says_stays_text) {
  Results results = sample_run();
  const std::int64_t shape = any_between(1, 3);
  if (shape != 1) make_hostile(add_faulty(results, ""));
  if (shape != 2) make_hostile(add_untested(results, ""));
  for (const Format<Results>& format : results_formats()) assert_inert(format.name, format.render(results, {}));
}

ASSAY_PROPERTY(what_a_measured_program_says_stays_text) {
  Coverage coverage = sample_coverage();
  coverage.witnesses[0] = {printable(hostile_bytes()), {printable(hostile_bytes())}, printable_lines(hostile_bytes())};
  coverage.notes = {printable(hostile_bytes())};
  for (const Format<Coverage>& format : coverage_formats()) assert_inert(format.name, format.render(coverage, {}));
}

BOOST_AUTO_TEST_CASE(one_implementation_that_fails_everything_has_bounded_reports) {
  const Results results = worst_run(1, 50, 40);
  BOOST_TEST(render("markdown", results).size() < 65'536U);
  BOOST_TEST(render("gradescope", results).size() < 400'000U);
  BOOST_TEST(render("html", results).size() < 3'000'000U);
}

BOOST_AUTO_TEST_CASE(a_class_of_500_that_fails_everything_has_bounded_reports) {
  const Results results = worst_run(500, 40, 1);
  BOOST_TEST(render("markdown", results).size() < 65'536U);
  BOOST_TEST(render("junit", results).size() < 30'000'000U);

  const std::string page = render("html", results);
  BOOST_TEST(page.size() < 8'000'000U);
  BOOST_TEST(occurrences(page, "<p id=\"f") == 500U * 40U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
