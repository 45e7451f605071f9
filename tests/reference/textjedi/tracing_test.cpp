#include <boost/test/unit_test.hpp>

#include "tests/reference/textjedi/run.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(tracing)

BOOST_AUTO_TEST_CASE(an_optional_choice_counts_only_where_it_decides) {
  const auto reaches = [](const std::string& statements, reference::Obligation obligation) {
    return run("new text s; new text t; s := \"abc\"; " + statements).reached.contains(obligation);
  };
  BOOST_TEST(reaches("t := insert(s, 1, s); output s;", "F4.keeps-argument"));
  BOOST_TEST(!reaches("t := insert(s, 1, s); output t;", "F4.keeps-argument"));
  BOOST_TEST(!reaches("s := insert(s, 1, s); output s;", "F4.keeps-argument"));
  BOOST_TEST(reaches("output t;", "V1.unassigned"));
  BOOST_TEST(!reaches("output s;", "V1.unassigned"));
  BOOST_TEST(reaches("output s; s := 1;", "E1.before-running"));
  BOOST_TEST(!reaches("s := 1; output s;", "E1.before-running"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
