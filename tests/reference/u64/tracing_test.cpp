#include <boost/test/unit_test.hpp>

#include "tests/reference/u64/run.hpp"

namespace assay::test {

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
