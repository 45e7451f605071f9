#include <boost/test/unit_test.hpp>

#include "tests/reference/u64/run.hpp"
#include "tests/support/nest.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(each_kind_of_nesting_stops_after_256_levels) {
  for (const Nest& kind :
       {Nest{"print ", "(0 + ", "7", ")"}, Nest{"", "{", "print 7", "}"}, Nest{"", "if 1 ", "print 7", ""},
        Nest{"", "if 0 ; else ", "print 7", ""}, Nest{"x = 1 ", "while x ", "x = 0", ""}}) {
    const auto nest = [&](std::size_t levels) { return run(kind.to_depth(levels) + " print 8"); };
    BOOST_TEST_CONTEXT(kind.opening) {
      BOOST_TEST(nest(256).output.ends_with("8\n"));
      BOOST_TEST(nest(257).obligation == "D5.nesting");
      BOOST_TEST(nest(20'000).obligation == "D5.nesting");
    }
  }
}

BOOST_AUTO_TEST_CASE(flat_programs_have_no_limit) {
  BOOST_TEST(run("print 0" + repeated(" + 1", 100'000)).output == "100000\n");
  BOOST_TEST(run("print 7" + repeated(" * 1", 100'000)).output == "7\n");
  BOOST_TEST(run("print 1" + repeated(" == 1", 100'000)).output == "1\n");
  BOOST_TEST(run(repeated("x = x + 2\n", 100'000) + "print x").output == "200000\n");
  BOOST_TEST(run("print " + repeated("0_", 100'000) + "5").output == "5\n");
}

BOOST_AUTO_TEST_CASE(an_endless_loop_uses_up_its_budget) {
  BOOST_CHECK_THROW(run("while 1 ;", {.steps = 1000}), reference::BudgetExhausted);
  BOOST_TEST(run("while 1 ;", {.stage = "check", .steps = 1000}).status == 0);
}

BOOST_AUTO_TEST_CASE(a_long_expression_costs_its_length) {
  BOOST_CHECK_THROW(run("x = 0" + repeated(" + 1", 2000), {.steps = 1000}), reference::BudgetExhausted);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
