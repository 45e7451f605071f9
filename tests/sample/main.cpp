// assay-sample LANGUAGE [show]: how many mutants the cases of --quick catch, of those that it was chosen on and of others.
// `show` lists each one that it misses, with the cases that would catch it.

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

constexpr std::size_t folds = 10;
constexpr double least_percent_of_known = 95;
constexpr double least_percent_of_unseen = 75;

/// Only the mutants that the usual run catches count.
bool measure(const LanguageCode& code, bool shows_misses) {
  const Language language = load_language(Path(ASSAY_SOURCE_DIR) / "spec" / code.name());
  const Setting setting = settings_of(language).front();
  const Suite suite = load_suite(language);
  const InProcessReference reference(code, suite);
  const Profile& profile = reference.profile(setting);
  const Plan plan = make_plan(suite, definitions_of(suite, setting), setting);
  std::vector<std::int64_t> steps;
  steps.reserve(plan.cases.size());
  for (const PlannedCase& planned : plan.cases)
    steps.push_back(reference.run(setting, planned.given, ample_steps).steps);

  // Each tenth of the mutants is held out of one sample. The last sample is the one that users get.
  const reference::Mutants mutants = code.mutants();
  std::vector<std::vector<const CaseDefinition*>> samples;
  for (std::size_t fold = 0; fold <= folds; ++fold) {
    reference::Mutants known;
    for (std::size_t at = 0; at < mutants.size(); ++at) {
      if (at % folds != fold) known.push_back(mutants[at]);
    }
    samples.push_back(choose_sample(plan, &reference, known, available_cores()));
  }

  Share of_known;
  Share of_unseen;
  std::mutex mutex;
  parallel_for(mutants.size(), available_cores(), [&](std::size_t at) {
    const auto catches = [&](const PlannedCase& planned) {
      if (!planned.given.required) return false;
      const Observation seen = observe_in_process(*mutants[at].interpreter, setting, planned.given.input,
                                                  1'000'000 + 4 * steps[planned.position]);
      return is_failure(judge(planned.given, seen, setting, profile).verdict);
    };
    const auto is_caught_by = [&](const std::vector<const CaseDefinition*>* sample) {
      return std::ranges::any_of(plan.cases, [&](const PlannedCase& planned) {
        return (sample == nullptr || contains(*sample, planned.definition)) && catches(planned);
      });
    };
    const bool when_known = is_caught_by(&samples.back());
    if (!when_known && !is_caught_by(nullptr)) return;
    const bool when_unseen = is_caught_by(&samples[at % folds]);
    Words catchers;
    for (const PlannedCase& planned : plan.cases) {
      if (shows_misses && !when_unseen && catches(planned)) catchers.push_back(planned.given.id);
    }
    const std::lock_guard lock(mutex);
    if (!catchers.empty()) std::fputs(concat(mutants[at].id(), ": ", join(catchers, " "), '\n').c_str(), stderr);
    of_known.add(when_known);
    of_unseen.add(when_unseen);
  });
  std::puts(concat(samples.back().size(), " of ", plan.cases.size(), " cases. Mutants caught: ", of_known.text(),
                   "; when held out: ", of_unseen.text())
                .c_str());
  return 3 * samples.back().size() <= plan.cases.size() && of_known.whole > 0 &&
         of_known.percent() >= least_percent_of_known && of_unseen.percent() >= least_percent_of_unseen;
}

}  // namespace
}  // namespace assay::sample

int main(int argc, char** argv) {
  using namespace assay;
  try {
    const std::string name = argc >= 2 ? argv[1] : "";
    const auto code = std::ranges::find(built_ins(), name, &LanguageCode::name);
    if (code == built_ins().end()) throw Error("unknown language " + quote(name));
    return sample::measure(*code, argc > 2 && argv[2] == std::string_view("show")) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "usage: assay-sample LANGUAGE [show]\n%s\n", error.what());
    return 2;
  }
}
