#include <boost/test/unit_test.hpp>

#include "tests/reference/slice/run.hpp"

namespace assay::test {
namespace {

bool reaches(const std::string& program, std::string_view obligation, const Setting& setting = {}) {
  return run_slice(program, setting).reached.contains(obligation);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tracing)

BOOST_AUTO_TEST_CASE(a_behaviour_is_noted_only_when_it_runs) {
  BOOST_TEST(reaches("repeat 1 print 1 + 2 * 3;", "G1.times-before-plus"));
  BOOST_TEST(!reaches("repeat 0 print 1 + 2 * 3;", "G1.times-before-plus"));
  BOOST_TEST(!reaches("print 1 + 2;", "13.integers", {.stage = "check"}));
  BOOST_TEST(!reaches("repeat -1 print 1; print 1 + 2;", "13.integers"));
}

BOOST_AUTO_TEST_CASE(an_optional_rule_is_noted_only_where_it_decides) {
  BOOST_TEST(reaches("print 2147483647 + 1;", "D3.wraps"));
  BOOST_TEST(!reaches("print 2147483646 + 1;", "D3.wraps"));
  BOOST_TEST(reaches("var a 1; var A 2;", "T2.case-matters"));
  BOOST_TEST(!reaches("var a 1; var B 2;", "T2.case-matters"));
  BOOST_TEST(reaches("var n 2; print n -1;", "T5.glued-minus"));
  BOOST_TEST(!reaches("var n -1;", "T5.glued-minus"));
  BOOST_TEST(reaches("print 1; var x 1; var x 2;", "D1.before-running"));
  BOOST_TEST(!reaches("var x 1; var x 2; print 1;", "D1.before-running"));
  BOOST_TEST(reaches("x", "D7.repeated-flag", {.stage = "lex", .args = {"-v", "-sum", "-v"}}));
  BOOST_TEST(!reaches("x", "D7.repeated-flag", {.stage = "lex", .args = {"-v", "-sum"}}));
}

BOOST_AUTO_TEST_CASE(what_an_implementation_may_refuse_early_is_noted_in_dead_code) {
  BOOST_TEST(reaches("repeat 0 var x 1;", "D2.each-round"));
  for (const std::string dead : {"repeat -1 print 1", "print -1 * \"a\"", "print \"a\" * (-1)", "print \"a\"[0:-1]"}) {
    BOOST_TEST(reaches("repeat 0 " + dead + ";", "D4.negative-constant"), dead);
  }
  BOOST_TEST(!reaches("var n -1; print -1 * n; repeat n print 1;", "D4.negative-constant"));
}

BOOST_AUTO_TEST_CASE(an_error_notes_what_it_cuts_short) {
  BOOST_TEST(reaches("repeat 2 print \"\"[0:1];", "E2.leaves-loop"));
  BOOST_TEST(!reaches("repeat 1 print \"\"[0:1];", "E2.leaves-loop"));
  BOOST_TEST(!reaches("print \"\"[0:1];", "E2.stops"));
  BOOST_TEST(!reaches("print \"\"[0:1]; print 1;", "E2.keeps-output"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
