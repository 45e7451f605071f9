#include <boost/test/unit_test.hpp>

#include "conformance/report/failure/diff.hpp"
#include "tests/conformance/report/samples.hpp"
#include "tests/support/property.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(html_pages)

BOOST_AUTO_TEST_CASE(the_blame_comes_before_the_rules) {
  Results results = sample_run();
  add_faulty(results, "mine");
  BOOST_TEST(has_in_order(render("html", results),
                          {"FAIL", "1 cause explains all 3 failures.", "A bound <em>outside</em> it", "print s[0:9];",
                           "As a consequence: 1 failure", "Rule by rule", "<code>print</code> prints", "1/prints-slice",
                           R"(ab<mark><i class="sp"> </i></mark><i class="lf">)", "D1/overflows"}));
}

BOOST_AUTO_TEST_CASE(a_rule_brings_no_markup_of_its_own) {
  Results results = sample_run();
  add_passing(results, "mine");
  std::vector<Rule> rules = results.rules.all();
  rules[0].title = "1. <script>x</script> #";
  results.rules = Rules(rules);
  for (const std::string& page : {render("html", results), render("html", sample_coverage())}) {
    BOOST_TEST(!has_text(page, "<script"));
    BOOST_TEST(!has_text(page, "javascript:"));
    BOOST_TEST(!has_text(page, "<ol"));
  }
}

BOOST_AUTO_TEST_CASE(a_missing_line_feed_is_named) {
  Results results = sample_run();
  add_faulty(results, "mine").cases[PrintsSlice].actual = "ab";
  BOOST_TEST(has_text(render("html", results), R"(<td class="got">ab<small> no line feed)"));
}

BOOST_AUTO_TEST_CASE(a_problem_shows_its_evidence_and_no_score) {
  Results results = sample_run();
  add_untested(results, "mine");
  const std::string page = render("html", results);
  BOOST_TEST(has_in_order(page, {">FAIL<", "Not tested: did not build", "main.c:3: error"}));
  BOOST_TEST(!has_text(page, "<progress"));
}

BOOST_AUTO_TEST_CASE(submissions_that_fail_alike_share_a_comparison) {
  Results results = sample_run();
  for (const char* name : {"a", "b", "c"}) add_faulty(results, name);
  results.implementations[2].cases[PastTheEnd].actual = "other\n";
  const std::string page = render("html", results);
  BOOST_TEST(occurrences(page, "href=\"#f") == 9U);
  BOOST_TEST(occurrences(page, "print s[0:9];") == 1U);
  BOOST_TEST(occurrences(page, "<table class=\"diff\">") == 4U);
}

BOOST_AUTO_TEST_CASE(a_diff_pairs_changed_lines_and_folds_long_runs) {
  const std::vector<DiffRow> rows = diff_lines("1\n2\n3\n4\n5\n6\n7\n8\na\nz\n", "1\n2\n3\n4\n5\n6\n7\n8\nb\nc\nz\n");
  Words shown;
  for (const DiffRow& row : rows) shown.push_back(concat(trim(row.expected), '|', trim(row.actual), '|', row.folded));
  BOOST_TEST(join(shown, " ") == "1|1|0 2|2|0 3|3|0 ||2 6|6|0 7|7|0 8|8|0 a|b|0 |c|0 z|z|0");
}

ASSAY_PROPERTY(each_side_of_a_diff_is_its_text) {
  const std::string expected = any_text_from({"a", "b", " ", "\n"});
  const std::string actual = any_text_from({"a", "b", " ", "\n"});
  std::string left;
  std::string right;
  for (const DiffRow& row : diff_lines(expected, actual)) {
    RC_PRE(row.folded == 0U);
    left += row.expected;
    right += row.actual;
  }
  RC_ASSERT(left == expected);
  RC_ASSERT(right == actual);
}

BOOST_AUTO_TEST_CASE(shared_ends_split_no_character_and_do_not_overlap) {
  BOOST_TEST(shared_ends("aé", "aè").head == 1U);
  BOOST_TEST(shared_ends("\u00E9z", "\u00A9z").tail == 1U);
  BOOST_TEST(shared_ends("aa", "aaa").head == 2U);
  BOOST_TEST(shared_ends("aa", "aaa").tail == 0U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
