#include <boost/test/unit_test.hpp>

#include "tests/reference/jateste/run.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(tracing)

BOOST_AUTO_TEST_CASE(an_optional_obligation_is_noted_only_where_it_decides_something) {
  struct Contrast {
    reference::Obligation obligation;
    const char* decides;
    const char* does_not;
  };
  const std::string prelude =
      "struct s = { int a; int b; }; func int loud() { print(1); return 1; } func int none() { } "
      "func int next(int n) { n++; return n; } func void set(struct s p, int n) { if (n > 0) p.a = n; } "
      "int x; x = 1; int[] v; v = {1, 2}; struct s r; r.a = 1; ";
  for (const auto& [obligation, decides, does_not] : {
           Contrast{"3.1.starts-at-zero", "print(r.b);", "struct s t; t = r; print(t.a);"},
           Contrast{"3.1.1.wraps", "print(2 ^ 31);", "print((0 - 2) ^ 31); print(46340 ^ 2);"},
           Contrast{"3.3.1.copied", "int[] w; w = v;", "v = new int[2];"},
           Contrast{"4.4.towards-zero", "print(-7 / 2);", "print(-8 / 2);"},
           Contrast{"4.6.short-circuit", "x > 0 || loud() > 0;", "x < 0 || loud() > 0; x > 0 || x > 1;"},
           Contrast{"4.8.left-to-right", "loud() + loud();", "loud() + next(1) + next(2);"},
           Contrast{"4.8.left-to-right", "x + (x = 2);", "x = x + x; x += x;"},
           Contrast{"4.8.left-to-right", "v[x] = x--;", "v[x] += v[0];"},
           Contrast{"5.5.falls-off", "print(none());", "none();"},
           Contrast{"6.4.by-value", "next(x);", "next(x + 1);"},
           Contrast{"6.4.by-reference", "set(r, 1);", "set(r, 0);"},
       }) {
    const Ran without = run_jateste(prelude + does_not);
    BOOST_TEST(run_jateste(prelude + decides).reached.contains(obligation), decides);
    BOOST_TEST(without.errors == "");
    BOOST_TEST(!without.reached.contains(obligation), does_not);
  }
}

BOOST_AUTO_TEST_CASE(a_behaviour_is_noted_when_it_runs) {
  BOOST_TEST(run_jateste("if (1 < 2) print(2 * 3);").reached.contains("4.4.multiply"));
  BOOST_TEST(!run_jateste("if (1 > 2) print(2 * 3);").reached.contains("4.4.multiply"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
