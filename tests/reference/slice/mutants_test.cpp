#include "reference/slice/mutants/mutants.hpp"

#include <algorithm>
#include <set>

#include <boost/test/unit_test.hpp>

#include "reference/slice/generator/generator.hpp"
#include "tests/reference/slice/run.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(mutants)

BOOST_AUTO_TEST_CASE(each_has_its_own_id) {
  std::set<std::string> ids;
  for (const reference::Mutant& mutant : reference::slice::mutants())
    BOOST_TEST(ids.insert(mutant.id()).second, mutant.id());
}

// Otherwise a mutant could be killed for a fault that is not its own.
BOOST_AUTO_TEST_CASE(without_a_mistake_they_behave_as_the_reference_does) {
  const reference::Variant control = reference::slice::control();
  for (std::uint64_t number = 0; number < 1000; ++number) {
    generation::Random random(1, number);
    const std::string stage = random.pick({"lex", "parse", "check", "run", "run"});
    const std::string dialect = random.pick({"", "course"});
    const generation::Sample sample = generation::slice::generate(random, {stage, dialect, true});
    const Ran expected = run_slice(sample.program, {stage, dialect, sample.args});
    const Ran got = run_reference(*control, sample.program, {stage, dialect, sample.args});
    BOOST_TEST_CONTEXT(stage << ' ' << dialect << '\n' << sample.program) {
      BOOST_TEST_REQUIRE(got.obligation == expected.obligation);
      BOOST_TEST_REQUIRE(got.status == expected.status);
      // The course's messages are output too, and the two word them differently.
      if (dialect.empty() || expected.status == 0) BOOST_TEST_REQUIRE(got.output == expected.output);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
