#include <algorithm>

#include <boost/test/unit_test.hpp>

#include "conformance/coverage/mutation.hpp"
#include "conformance/oracle/in_process.hpp"
#include "conformance/suite/suite.hpp"
#include "reference/core/generator/random.hpp"
#include "reference/slice/interpreter.hpp"
#include "reference/slice/mutants/mutants.hpp"

namespace assay::test {

/// The required cases of stage `run`, as an interpreter's author meets them.
struct RunStage {
  Language language = load_language(ASSAY_SOURCE_DIR "/spec/slice");
  Suite suite = load_suite(language);
  TracedSuite traced = trace_suite(suite, {{language, language.stage("run"), "default"}},
                                   InProcessReference({reference::slice::interpreter}, suite), 1);

  std::vector<Cause> causes_for(const reference::Interpreter& variant) const {
    return try_variant(variant, traced.front(), false).implementations.front().causes;
  }

  bool blames(const Cause& cause, const reference::Mutant& mutant) const {
    return is_fair_blame(*language.spec.find_rule(cause.rule), reference::rule_of(mutant.obligation));
  }

  bool is_fault_here(const reference::Mutant& mutant) const {
    return language.spec.find_obligation(mutant.obligation)->is_required("") &&
           !causes_for(*mutant.interpreter).empty();
  }
};

// The pairs are drawn blindly, so in some of them one fault hides every sign of the other.
BOOST_FIXTURE_TEST_CASE(blame_names_both_rules_for_most_pairs_of_faults, RunStage) {
  constexpr int sample_size = 100;
  const reference::Mutants mutants = reference::slice::mutants();
  generation::Random random(1);
  int both_named = 0;
  int nothing_else_named = 0;
  for (int pairs = 0; pairs < sample_size;) {
    const reference::Mutant& one = random.pick(mutants);
    const reference::Mutant& other = random.pick(mutants);
    const reference::Variant pair = reference::slice::combined(one, other);
    if (!pair || reference::rule_of(one.obligation) == reference::rule_of(other.obligation)) continue;
    if (!is_fault_here(one) || !is_fault_here(other)) continue;
    ++pairs;

    const std::vector<Cause> causes = causes_for(*pair);
    const auto is_named = [&](const reference::Mutant& mutant) {
      return std::ranges::any_of(causes, [&](const Cause& cause) { return blames(cause, mutant); });
    };
    if (is_named(one) && is_named(other)) {
      ++both_named;
      if (causes.size() <= 2) ++nothing_else_named;
    } else {
      BOOST_TEST_MESSAGE("missed: " << one.id() << " with " << other.id());
    }
  }
  // Shown by --log_level=message.
  BOOST_TEST_MESSAGE("Of " << sample_size << " pairs, both rules are named for " << both_named << ", and no other for "
                           << nothing_else_named);
  BOOST_TEST(both_named >= 70);  // A new mutant draws a new sample, which moves the figure by a few.
  BOOST_TEST(nothing_else_named >= 65);
}

}  // namespace assay::test
