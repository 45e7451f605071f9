#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "conformance/report/common/layout.hpp"
#include "tests/conformance/report/samples.hpp"

namespace assay::test {
namespace {

Weights weights_from(std::string_view text) { return parse_weights(text, "w.toml", sample_run().rules.all()); }

std::string weights_error(std::string_view text) {
  try {
    weights_from(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

nlohmann::json graded(Results results, std::string_view weights = "format = 1") {
  results.weights = weights_from(weights);
  return nlohmann::json::parse(render("gradescope", results));
}

Results sample_class() {
  Results results = sample_run();
  add_passing(results, "good");
  add_faulty(results, "faulty");
  add_untested(results, "unbuilt");
  return results;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(grades)

BOOST_AUTO_TEST_CASE(weights_take_dotted_ids_and_a_default) {
  BOOST_CHECK(weights_from("1 = 2\n\"2.1\" = 0.5") == (Weights{{"1", 2}, {"2.1", 0.5}}));
  BOOST_CHECK(weights_from("format = 1\ndefault = 0\n2.1 = 3") == (Weights{{"1", 0}, {"2.1", 3}, {"D1", 0}}));
}

BOOST_AUTO_TEST_CASE(a_faulty_weight_is_named_with_its_line) {
  BOOST_TEST(weights_error("1 = 1\n\n2.2 = 1") == "w.toml:3: unknown rule '2.2'; the choices are: 1, 2.1, D1");
  BOOST_TEST(weights_error("1 = -1") == "w.toml:1: '1' must be a number that is not negative");
  BOOST_TEST(weights_error("1 = nan") == "w.toml:1: '1' must be a number that is not negative");
  BOOST_TEST(weights_error("1 = 1e300") == "w.toml:1: a weight may be at most 1000000");
  BOOST_TEST(weights_error("2.1 = 1\n'2.1' = 2") == "w.toml:2: rule 2.1 has two weights");
}

BOOST_AUTO_TEST_CASE(gradescope_gives_partial_credit_by_rule_with_the_blamed_one_first) {
  Results results = sample_run();
  add_faulty(results, "mine");
  const nlohmann::json report = graded(results, "1 = 5");
  BOOST_TEST(report["score"].get<double>() == 2.8333);
  BOOST_TEST_REQUIRE(report["tests"].size() == 2U);
  BOOST_TEST(report["tests"][0]["number"] == "2.1");
  BOOST_TEST(report["tests"][0]["max_score"] == 1);
  BOOST_TEST(report["tests"][0]["status"] == "failed");
  BOOST_TEST(report["tests"][1]["score"] == 2.5);
  BOOST_TEST(has_text(report["tests"][1]["output"].get<std::string>(), "a consequence of rule 2.1"));

  results.strict = true;
  BOOST_TEST(graded(results)["tests"].size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_skipped_case_costs_nothing_but_an_unrun_or_known_one_does) {
  Results results = sample_run();
  CaseResult& result = add_passing(results, "mine").cases[Prints];
  result = {.verdict = Verdict::Skipped};
  BOOST_TEST(graded(results)["score"] == 2);
  result.unrun = true;
  BOOST_TEST(graded(results)["score"] == 1.5);
  result = {.verdict = Verdict::ExpectedFailure};
  BOOST_TEST(graded(results)["score"] == 1.5);
}

BOOST_AUTO_TEST_CASE(a_problem_earns_nothing_whatever_its_cases_say) {
  for (const CaseResult& result : {CaseResult{Verdict::Pass}, CaseResult{}, CaseResult{.unrun = true}}) {
    Results results = sample_run();
    add_untested(results, "mine").cases.assign(results.cases.size(), result);
    const nlohmann::json report = graded(results);
    BOOST_TEST(report["score"] == 0);
    BOOST_TEST(occurrences(report.dump(), R"("status":"failed")") == 2U);
    BOOST_TEST(has_text(render("matrix", results), "\nmine,fail,0,2,0,"));
    BOOST_TEST(has_text(render("csv", results), "\nmine,,,,yes,problem,yes,,\"Not tested: did not build\",,,\r\n"));
  }
}

BOOST_AUTO_TEST_CASE(gradescope_lists_several_implementations_as_a_test_each) {
  const nlohmann::json report = graded(sample_class());
  BOOST_TEST(!report.contains("score"));
  BOOST_TEST(report["tests"][0]["score"] == 2);
  BOOST_TEST(report["tests"][2]["status"] == "failed");
}

BOOST_AUTO_TEST_CASE(the_matrix_has_a_row_a_submission) {
  Results results = sample_class();
  results.weights = {{"1", 4}};
  BOOST_TEST(render("matrix", results) ==
             "submission,result,score,max_score,passed,counted,blame,problem,\"rule 1\",\"rule 2.1\",\"rule D1 "
             "(optional)\"\r\n"
             "good,pass,5,5,5,5,,,1,1,1\r\n"
             "faulty,fail,2.3333,5,2,5,2.1,,0.5,0.3333,0\r\n"
             "unbuilt,fail,0,5,0,5,,\"did not build\",0,0,0\r\n");
}

BOOST_AUTO_TEST_CASE(no_csv_field_is_a_formula) {
  const std::map<std::string, std::string> fields{{"=1+1", "\"'=1+1\""}, {"-1", "\"'-1\""},
                                                  {" @x", "\"' @x\""},   {"\t+1", R"("\t+1")"},
                                                  {"a;=1", "\"a;'=1\""}, {"a\",=1", R"("a"",=1")"}};
  for (const auto& [name, field] : fields) {
    Results results = sample_run();
    add_passing(results, name);
    BOOST_TEST(has_text(render("csv", results), concat('\n', field, ",1/prints,1,behaviour,yes,pass,no,")), name);
  }
}

BOOST_AUTO_TEST_CASE(the_terminal_shows_a_class_as_a_matrix) {
  BOOST_TEST(render("text", sample_class()) == R"(toy, stage run
5 tests count, and none is hidden.

                                 2
                                 .D
                          rule  111
PASS good          5/5    100%  ...
FAIL faulty        2/5  41.67%  xXo
FAIL unbuilt  Not tested: did not build

X broken   x fails as a consequence   o optional, and differs   . passes

Most often broken
    1 of 2  Rule 2.1: Slices stay inside

FAIL  1 of 3 submissions passes; 1 could not be tested.
)");
}

BOOST_AUTO_TEST_CASE(a_wide_matrix_is_split_to_fit) {
  Results results = worst_run(2, 150, 1);
  results.implementations[0].name = std::string(60, 'n');
  const std::string text = render("text", results);
  for (const std::string_view line : split_lines(text)) BOOST_TEST(width_of(line) <= 100U);
  BOOST_TEST(occurrences(text, "X") == 2 * 150U + 1);
  BOOST_TEST(has_text(text, results.implementations[0].name));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
