// assay-sample LANGUAGE: how many mutants the cases of --quick catch. No mutant has a say in their choice.

#include <algorithm>
#include <cstdio>
#include <mutex>

#include "conformance/builtin/built_in.hpp"
#include "conformance/common/error.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/oracle/in_process.hpp"
#include "conformance/results/coverage.hpp"
#include "conformance/run/sample.hpp"

namespace assay::sample {
namespace {

constexpr double least_percent = 95;

/// Only the mutants that the usual run catches count.
bool measure(const LanguageCode& code) {
  const Language language = load_language(Path(ASSAY_SOURCE_DIR) / "spec" / code.name());
  const Setting setting = settings_of(language).front();
  const Suite suite = load_suite(language);
  const InProcessReference reference(code, suite);
  const Profile& profile = reference.profile(setting);
  const Plan plan = make_plan(suite, definitions_of(suite, setting), setting);
  std::vector<std::int64_t> steps;
  steps.reserve(plan.cases.size());
  for (const PlannedCase& planned : plan.cases)
    steps.push_back(reference.run(setting, planned.given(), ample_steps).steps);

  const std::vector<const CaseDefinition*> sample = choose_sample(plan, &reference, available_cores());

  const reference::Mutants mutants = code.mutants();
  Share caught;
  std::mutex mutex;
  parallel_for(mutants.size(), available_cores(), [&](std::size_t at) {
    const auto first_catcher = [&](bool of_the_sample) {
      return std::ranges::find_if(plan.cases, [&](const PlannedCase& planned) {
        if (!planned.given().required || contains(sample, planned.definition) != of_the_sample) return false;
        const Observation seen = observe_in_process(*mutants[at].interpreter, setting, planned.given().input,
                                                    1'000'000 + 4 * steps[planned.position]);
        return is_failure(judge(planned.given(), seen, setting, profile).verdict);
      });
    };
    const bool is_caught = first_catcher(true) != plan.cases.end();
    const auto left_out = is_caught ? plan.cases.end() : first_catcher(false);
    if (!is_caught && left_out == plan.cases.end()) return;
    const std::lock_guard lock(mutex);
    caught.add(is_caught);
    if (!is_caught)
      std::puts(concat("missed: ", mutants[at].id(), ", which ", left_out->given().id, " catches").c_str());
  });
  std::puts(concat(sample.size(), " of ", plan.cases.size(), " cases. Mutants caught: ", caught.text()).c_str());
  return 3 * sample.size() <= plan.cases.size() && caught.whole > 0 && caught.percent() >= least_percent;
}

}  // namespace
}  // namespace assay::sample

int main(int argc, char** argv) {
  using namespace assay;
  try {
    const std::string name = argc == 2 ? argv[1] : "";
    const auto code = std::ranges::find(built_ins(), name, &LanguageCode::name);
    if (code == built_ins().end()) throw Error("unknown language " + quote(name));
    return sample::measure(*code) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "usage: assay-sample LANGUAGE\n%s\n", error.what());
    return 2;
  }
}
