#include <boost/test/unit_test.hpp>

#include "tests/reference/u64/run.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(each_kind_of_nesting_stops_after_256_levels) {
  struct Nesting {
    const char *before, *open, *inside, *close;
  };
  for (const Nesting& kind :
       {Nesting{"print ", "(0 + ", "7", ")"}, Nesting{"", "{", "print 7", "}"}, Nesting{"", "if 1 ", "print 7", ""},
        Nesting{"", "if 0 ; else ", "print 7", ""}, Nesting{"x = 1 ", "while x ", "x = 0", ""}}) {
    const auto nest = [&](std::size_t levels) {
      return run(kind.before + repeated(kind.open, levels) + kind.inside + repeated(kind.close, levels) + " print 8");
    };
    BOOST_TEST_CONTEXT(kind.open) {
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

BOOST_AUTO_TEST_SUITE(tracing)

BOOST_AUTO_TEST_CASE(behaviour_counts_only_where_it_runs) {
  BOOST_TEST(run("if 1 print 2 + 3 * 4").reached.contains("G2.times-before-plus"));
  BOOST_TEST(!run("if 0 print 2 + 3 * 4").reached.contains("G2.times-before-plus"));
  BOOST_TEST(run("{ x = 1 } print x").reached.contains("S5.no-scope"));
  BOOST_TEST(!run("{ x = 1 print x }").reached.contains("S5.no-scope"));
}

BOOST_AUTO_TEST_CASE(an_optional_choice_counts_only_where_it_decides) {
  BOOST_TEST(run("print 18446744073709551616").reached.contains("L2.wraps"));
  BOOST_TEST(!run("print 18446744073709551615").reached.contains("L2.wraps"));
  BOOST_TEST(run("if 1 while 0 print 1; else ;").reached.contains("G1.other-before-else"));
  BOOST_TEST(!run("if 1 { print 1; } else ;").reached.contains("G1.other-before-else"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
