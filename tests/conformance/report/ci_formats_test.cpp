#include <boost/test/unit_test.hpp>
#include <pugixml.hpp>

#include "tests/conformance/report/samples.hpp"

namespace assay::test {
namespace {

/// The value of an XPath expression on the JUnit report.
std::string junit_value(const Results& results, const char* path) {
  pugi::xml_document document;
  BOOST_REQUIRE(document.load_string(render("junit", results).c_str()));
  return pugi::xpath_query(path).evaluate_string(document);
}

/// One case each that a baseline expects to fail, that it wrongly expects to, that was not run and that was skipped.
Results run_with_a_baseline() {
  Results results = sample_run();
  std::vector<CaseResult>& cases = add_passing(results, "mine").cases;
  cases[Prints] = {.verdict = Verdict::ExpectedFailure, .detail = "crashed"};
  cases[PrintsSlice] = {.verdict = Verdict::UnexpectedPass};
  cases[InRange] = {.verdict = Verdict::Skipped, .detail = "out of time", .unrun = true};
  cases[PastTheEnd] = {.verdict = Verdict::Skipped, .detail = "a # in a \\"};
  return results;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ci_formats)

BOOST_AUTO_TEST_CASE(junit_leads_with_the_blamed_case_and_skips_optional_failures) {
  Results results = sample_run();
  add_faulty(results, "mine");
  BOOST_TEST(junit_value(results, "concat(/*/@tests, /*/@failures, /*/@errors, //testsuite/@skipped)") == "6301");
  BOOST_TEST(junit_value(results, "//testcase[1]/@name") == "2.1/past-the-end");
  BOOST_TEST(junit_value(results, "//testcase[1]/@classname") == "mine.rule-2_1");
  BOOST_TEST(has_text(junit_value(results, "//testcase[1]/failure"), "1 | print s[0:9];"));
  BOOST_TEST(junit_value(results, "//testcase[3]/failure/@message") ==
             "printed the wrong output (a consequence of rule 2.1)");
  BOOST_TEST(junit_value(results, "//testcase[skipped]/@name") == "D1/overflows");

  results.strict = true;
  BOOST_TEST(junit_value(results, "concat(/*/@failures, //testsuite/@skipped)") == "40");
}

BOOST_AUTO_TEST_CASE(junit_fails_unexpected_passes_and_unrun_cases_but_not_known_failures) {
  const Results results = run_with_a_baseline();
  BOOST_TEST(junit_value(results, "//testcase[failure]/@name") == "1/prints-slice");
  BOOST_TEST(junit_value(results, "//testcase[error]/@name") == "2.1/in-range");
  BOOST_TEST(junit_value(results, "//testsuite/@skipped") == "2");
}

BOOST_AUTO_TEST_CASE(tap_excuses_only_what_does_not_fail_the_run) {
  const std::string tap = render("tap", run_with_a_baseline());
  BOOST_TEST(tap.starts_with("TAP version 13\n1..6\n# FAIL mine: "));
  BOOST_TEST(has_in_order(tap, {"\nnot ok 1 - 1/prints-slice\n  ---\n", "\n  ...\nnot ok 2 - 2.1/in-range\n",
                                "\nnot ok 3 - 1/prints # TODO in the baseline\n",
                                "\nok 4 - 2.1/past-the-end # SKIP a \\# in a \\\\\n", "\nok 6 - D1/overflows\n"}),
             tap);
}

BOOST_AUTO_TEST_CASE(github_gives_one_error_a_cause) {
  Results results = sample_run();
  add_faulty(results, "100%").cases[PastTheEnd].actual = "%0A\n";
  results.cases[PastTheEnd].place.file = "a,b:c.toml";
  const std::string text = render("github", results);
  BOOST_TEST(text.starts_with("::error file=a%2Cb%3Ac.toml,line=7,title=Rule 2.1%3A Slices stay inside::"
                              "2 failures of its own; as a consequence, cases of 1 (1).%0A"),
             text);
  BOOST_TEST(has_in_order(text, {"\"%250A\"", "\n::notice ", "FAIL 100%25", "\n::notice ", "D1 (1)"}));
  BOOST_TEST(occurrences(text, "::error") == 1U);
}

BOOST_AUTO_TEST_CASE(github_reports_a_failure_that_no_rule_explains) {
  BOOST_TEST(render("github", run_with_a_baseline()).starts_with("::error "));
}

BOOST_AUTO_TEST_CASE(the_tenth_github_error_names_the_rest) {
  BOOST_TEST(!has_text(render("github", worst_run(1, 10, 1)), "title=And"));
  const std::string text = render("github", worst_run(1, 11, 1));
  BOOST_TEST(occurrences(text, "::error") == 10U);
  BOOST_TEST(has_in_order(text, {"title=And 2 more::Rule 9:", "%0ARule 10:"}));
}

BOOST_AUTO_TEST_CASE(markdown_folds_the_other_failures_beneath_the_cause) {
  Results results = sample_run();
  add_faulty(results, "`a|b").cases[PastTheEnd].actual = "````\n";
  const std::string text = render("markdown", results);
  BOOST_TEST(has_in_order(text, {"# `` `a\\x7Cb ``", "**FAIL.** The broken rule: 2.1.", "## Rule 2.1", "\n`````text\n",
                                 "\n`````\n", "<summary>2 more failures", "- `1/prints-slice`", "D1 (1)",
                                 "| **broken** | 1/3 | - |"}),
             text);
}

BOOST_AUTO_TEST_CASE(a_run_that_differs_only_in_optional_cases_fails_nothing) {
  Results results = sample_run();
  add_passing(results, "mine").cases[Overflows] = {.verdict = Verdict::Crash, .detail = "crashed"};
  BOOST_TEST(junit_value(results, "concat(/*/@failures, /*/@errors, //testsuite/@skipped)") == "001");
  BOOST_TEST(has_text(render("tap", results), "not ok 1 - D1/overflows # TODO optional\n"));
  BOOST_TEST(!has_text(render("github", results), "::error"));
  for (const char* format : {"tap", "github", "markdown", "gradescope", "html"}) {
    BOOST_TEST(has_in_order(render(format, results), {"PASS", "D1"}), format);
  }
}

BOOST_AUTO_TEST_CASE(a_problem_is_an_error_even_if_no_case_fails) {
  Results results = sample_run();
  add_passing(results, "mine").problem = "runs nothing\nno such file";
  BOOST_TEST(junit_value(results, "concat(/*/@tests, /*/@errors)") == "11");
  BOOST_TEST(has_text(junit_value(results, "//error"), "| no such file"));
  BOOST_TEST(has_in_order(render("tap", results), {"1..1\n", "\nnot ok 1 - can be tested\n"}));
  BOOST_TEST(render("github", results).starts_with("::error "));
  BOOST_TEST(has_in_order(render("markdown", results), {"**FAIL.**", "runs nothing", "no such file"}));
}

BOOST_AUTO_TEST_CASE(a_large_class_has_a_test_for_each_rule) {
  Results results = worst_run(1, 3, 100);
  results.implementations.front().cases.assign(300, {Verdict::Pass});
  results.implementations.front().cases[150] = {.verdict = Verdict::Crash, .detail = "crashed"};
  results.implementations.front().causes = {{.rule = "1", .cases = {150}}};
  while (results.implementations.size() < 134) add_passing(results, concat(results.implementations.size()));
  BOOST_TEST(junit_value(results, "concat(/*/@tests, ' ', /*/@failures)") == "402 1");
  BOOST_TEST(junit_value(results, "//failure/@message") == "99 of 100 pass; 1/case-50: crashed");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
