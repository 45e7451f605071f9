#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "tests/conformance/report/samples.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(coverage_reports)

BOOST_AUTO_TEST_CASE(gaps_come_first_by_kind_and_then_the_mutants) {
  for (const char* format : {"text", "markdown", "html"}) {
    const std::string text = render(format, sample_coverage());
    BOOST_TEST(has_in_order(text, {"Obligations that no case reaches", "behaviour", "D1.wraps", "dynamic",
                                   "2.1.outside", "2.1.outside/clamped", "Mutants killed: 2 of 3 (66.6%).",
                                   "blamed first: 1 of 2 (50%).", "2.1.inside/off-by-one", "Slices stay inside"}),
               format);
    BOOST_TEST(has_text(text, "Obligations reached: 2 of 4 (50%); required ones: 2 of 3 (66.6%)."), format);
    BOOST_TEST(has_text(text, "One program ran out of steps."), format);
  }
}

BOOST_AUTO_TEST_CASE(tags_are_never_called_a_measurement) {
  Coverage coverage = sample_coverage();
  coverage.basis = Basis::Tags;
  coverage.mutants.reset();
  for (const char* format : {"text", "markdown", "html"}) {
    const std::string text = render(format, coverage);
    BOOST_TEST(has_text(text, "Not measured"), format);
    BOOST_TEST(has_text(text, "Obligations claimed: 2 of 4"), format);
    BOOST_TEST(!has_text(text, "Mutants"), format);
  }
  BOOST_TEST(!nlohmann::json::parse(render("json", coverage)).contains("mutants"));
}

BOOST_AUTO_TEST_CASE(the_json_has_every_figure_and_witness) {
  const nlohmann::json report = nlohmann::json::parse(render("json", sample_coverage()));
  BOOST_TEST(report["format"] == 1);
  BOOST_TEST(report["basis"] == "traces");
  BOOST_TEST(report["gaps"].dump() == R"(["D1.wraps","2.1.outside"])");
  BOOST_TEST(report["obligations"]["behaviour"].dump() == R"({"reached":2,"total":3})");
  BOOST_TEST(report["rules"][0]["obligations"][0]["reached_by"].dump() == R"(["1/prints","2.1/in-range"])");
  BOOST_TEST(report["mutants"]["survivors"].dump() == R"(["2.1.outside/clamped"])");
  BOOST_TEST(report["mutants"]["blamed_wrongly"].dump() == R"(["2.1.inside/off-by-one"])");
  BOOST_TEST(report["mutants"]["outcomes"][2]["killed_by"].is_null());
}

BOOST_AUTO_TEST_CASE(the_html_is_the_specification_with_its_rules_coloured) {
  const std::string page = render("html", sample_coverage());
  BOOST_TEST(has_in_order(
      page, {"<h1>Toy</h1>", "<td>Slices</td>", R"(covered pass" id="rule-1")", R"(<a href="#w0">1/prints)",
             R"(covered consequence" id="rule-2.1")", R"(covered broken" id="rule-D1")", R"(id="w0")", "print 1;"}));
  BOOST_TEST(occurrences(page, "id=\"rule-1\"") == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
