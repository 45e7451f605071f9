// assay-sample LANGUAGE: how many mutants the cases of --quick catch. It fails below the share that the manual states.

#include <algorithm>
#include <atomic>
#include <cstdio>

#include "conformance/builtin/built_in.hpp"
#include "conformance/common/error.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/oracle/in_process.hpp"
#include "conformance/run/sample.hpp"

namespace assay::sample {
namespace {

constexpr std::size_t least_percent_caught = 95;

/// Only the mutants that the usual run catches count.
bool measure(const LanguageCode& code) {
  const Language language = load_language(Path(ASSAY_SOURCE_DIR) / "spec" / code.name());
  const Setting setting = settings_of(language).front();
  const Suite suite = load_suite(language);
  const InProcessReference reference(code, suite);
  const Profile& profile = reference.profile(setting);
  const Plan plan = make_plan(suite, definitions_of(suite, setting), setting);
  const std::vector<const CaseDefinition*> sample = choose_sample(plan, &reference, available_cores());
  std::vector<std::int64_t> steps;
  for (const PlannedCase& planned : plan.cases)
    steps.push_back(reference.run(setting, planned.given, ample_steps).steps);

  const reference::Mutants mutants = code.mutants();
  std::atomic<std::size_t> caught = 0;
  std::atomic<std::size_t> missed = 0;
  parallel_for(mutants.size(), available_cores(), [&](std::size_t at) {
    const auto is_killed = [&](bool in_sample) {
      return std::ranges::any_of(plan.cases, [&](const PlannedCase& planned) {
        if (!planned.given.required || contains(sample, planned.definition) != in_sample) return false;
        const Observation seen = observe_in_process(*mutants[at].interpreter, setting, planned.given.input,
                                                    1'000'000 + 4 * steps[planned.position]);
        return is_failure(judge(planned.given, seen, setting, profile).verdict);
      });
    };
    if (std::getenv("DUMP")) {
      Words ids;
      for (const PlannedCase& planned : plan.cases) {
        if (planned.given.required &&
            is_failure(judge(planned.given,
                             observe_in_process(*mutants[at].interpreter, setting, planned.given.input,
                                                1'000'000 + 4 * steps[planned.position]),
                             setting, profile)
                           .verdict))
          ids.push_back(planned.given.id);
      }
      std::puts(concat(mutants[at].id(), ' ', join(ids, " ")).c_str());
      return;
    }
    if (is_killed(true)) {
      ++caught;
    } else if (is_killed(false)) {
      ++missed;
    }
  });
  std::printf("%zu of %zu cases catch %zu of %zu mutants\n", sample.size(), plan.cases.size(), caught.load(),
              caught + missed);
  return 3 * sample.size() <= plan.cases.size() && caught > 0 &&
         100 * caught >= least_percent_caught * (caught + missed);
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
