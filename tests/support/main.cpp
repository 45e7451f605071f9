#include <cstdlib>

#include <boost/test/unit_test.hpp>

int main(int argc, char** argv) {
  // Properties are seeded unless the caller says otherwise. A failing one prints the RC_PARAMS that replay it.
  setenv("RC_PARAMS", "seed=1 max_success=200", 0);
  return boost::unit_test::unit_test_main([] { return true; }, argc, argv);
}
