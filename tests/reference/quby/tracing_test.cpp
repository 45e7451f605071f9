#include <boost/test/unit_test.hpp>

#include "tests/reference/quby/run.hpp"

namespace assay::test {
namespace {

bool reaches(const std::string& items, reference::Obligation obligation) {
  return run_quby(items).reached.contains(obligation);
}

BOOST_AUTO_TEST_SUITE(tracing)

BOOST_AUTO_TEST_CASE(a_form_counts_when_its_statement_runs) {
  BOOST_TEST(reaches("if true then write(1 + 2 * 3) end", "G1.levels"));
  BOOST_TEST(!reaches("if false then write(1 + 2 * 3) end", "G1.levels"));
  BOOST_TEST(!reaches("write(1 + (2 * 3))", "G1.levels"));
}

BOOST_AUTO_TEST_CASE(static_storage_counts_only_where_it_supplies_the_value) {
  BOOST_TEST(reaches("var a : integer  def p(var x : integer) write(x) end  p(a)", "N6.starts-empty"));
  BOOST_TEST(!reaches("var a : integer  def p(var x : integer) x = 1 end  p(a)  write(a)", "N6.starts-empty"));
  BOOST_TEST(reaches("def p(set : boolean) var a : integer  if set then a = 1 end  write(a) end  p(true)  p(false)",
                     "N6.keeps-value"));
  BOOST_TEST(!reaches("def p() var a : integer  a = 1  write(a) end  p  p", "N6.keeps-value"));
}

BOOST_AUTO_TEST_CASE(a_modules_place_counts_only_where_it_shows) {
  BOOST_TEST(reaches("writeln  module m writeln end", "M1.in-place"));
  BOOST_TEST(!reaches("writeln  module m var a : integer end", "M1.in-place"));
  BOOST_TEST(!reaches("module m writeln end  module n writeln end  writeln", "M1.in-place"));
}

BOOST_AUTO_TEST_CASE(the_lowest_integer_is_no_overflow) {
  BOOST_TEST(!reaches("write(-2147483647 - 1)", "X1.wraps"));
  BOOST_TEST(reaches("write((-2147483647 - 1) mod (-1))", "X1.wraps"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace assay::test
