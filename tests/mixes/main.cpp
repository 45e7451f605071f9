// assay-mixes LANGUAGE SEED COUNT [untraced] [nested] [show]: how true the causes are for implementations with three to
// six bugs. It prints one line of JSON.

#include <cstdio>
#include <ranges>

#include "conformance/builtin/built_in.hpp"
#include "conformance/cause/causes.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/results/coverage.hpp"
#include "conformance/run/runner.hpp"
#include "tests/mixes/bugs.hpp"

namespace assay::mixes {
namespace {

using Mix = std::vector<const Bug*>;

class MixedSubject final : public Subject {
 public:
  MixedSubject(const Mix& mix, const std::map<std::string, std::size_t>& indexes, const std::vector<TracedRun>& right)
      : mix_(mix), indexes_(indexes), right_(right) {}

  Observation observe(const Case& given, const Profile& /*profile*/, double /*seconds*/) const override {
    const auto index = indexes_.find(given.id);
    if (index == indexes_.end()) return {.ending = Ending::NotPassed};
    return run_with(mix_, index->second, given, right_[index->second].seen);
  }

  std::string command_line(const Case& /*given*/, const Profile& /*profile*/) const override { return ""; }

 private:
  const Mix& mix_;
  const std::map<std::string, std::size_t>& indexes_;
  const std::vector<TracedRun>& right_;
};

/// Whether a mutant fails only programs with a missing feature, as one of precedence does where `*` is missing.
bool lies_within(const Bug& bug, const Bug& other) {
  return other.is_missing_feature && !bug.habit && !bug.is_missing_feature &&
         std::ranges::includes(std::views::keys(other.changed), std::views::keys(bug.changed));
}

/// About one bug in seven is a habit, and one in seven a missing feature. No two are of one rule.
Mix draw(const Bugs& bugs, bool may_nest, generation::Random& random) {
  Mix mix;
  for (const std::size_t size = 3 + random.below(4); mix.size() < size;) {
    const std::size_t sort = random.below(7);
    const Bug& bug = random.pick(sort == 0 ? bugs.habits : (sort == 1 ? bugs.missing_features : bugs.mutants));
    const auto clashes = [&](const Bug* other) {
      return other == &bug || (!may_nest && (lies_within(bug, *other) || lies_within(*other, bug))) ||
             std::ranges::find_first_of(other->rules, bug.rules) != other->rules.end();
    };
    if (std::ranges::none_of(mix, clashes)) mix.push_back(&bug);
  }
  // It crashes last of all.
  std::ranges::stable_partition(mix, [](const Bug* bug) { return !bug->rules.empty(); });
  return mix;
}

/// Whether some case would go otherwise without it. If none would, no report could name it.
bool shows(const Bug& bug, const Mix& mix, const Plan& plan, const std::vector<TracedRun>& right) {
  Mix others = mix;
  std::erase(others, &bug);
  for (std::size_t index = 0; index < right.size(); ++index) {
    if (!bug.habit && !bug.changed.contains(index)) continue;
    const Observation with = run_with(mix, index, plan.cases[index].given(), right[index].seen);
    const Observation without = run_with(others, index, plan.cases[index].given(), right[index].seen);
    if (std::tie(with.ending, with.status, with.output, with.files) !=
        std::tie(without.ending, without.status, without.output, without.files))
      return true;
  }
  return false;
}

struct Truth {
  Share hidden;
  Share named;
  Share broken;
  Share exact;

  /// Returns what is untrue of the causes; empty if nothing is.
  std::string add(const Mix& mix, const Implementation& tested) {
    Words faults;
    for (const Bug* bug : mix) {
      const auto names_it = [&](const Cause& cause) {
        return contains(bug->rules, cause.rule) || (cause.shape == Shape::Habit && bug->symptom == cause.symptom);
      };
      named.add(std::ranges::any_of(tested.causes, names_it));
      if (std::ranges::none_of(tested.causes, names_it)) faults.push_back("misses " + bug->name);
    }
    for (const std::string& rule : tested.blame()) {
      const bool is_broken = std::ranges::any_of(mix, [&](const Bug* bug) { return contains(bug->rules, rule); });
      broken.add(is_broken);
      const Cause& cause = *std::ranges::find(tested.causes, rule, &Cause::rule);
      if (!is_broken)
        faults.push_back(
            concat("blames ", rule, " (", cause.title, join(cause.obligations, " "), ", ", cause.cases.size(), ')'));
    }
    exact.add(faults.empty());
    return join(faults, "; ");
  }
};

void measure(const LanguageCode& code, std::uint64_t seed, std::size_t count, const Words& options) {
  const Language language = load_language(Path(ASSAY_SOURCE_DIR) / "spec" / code.name());
  const Setting setting = settings_of(language).front();
  Suite suite = load_suite(language);
  const InProcessReference reference(code, suite);
  const Calibration calibration{reference.profile(setting)};
  // The few large cases would take most of the time.
  std::erase_if(suite, [&](const CaseDefinition& definition) {
    const Case given = make_case(definition, setting);
    return !belongs_to(definition, setting.stage) || !given.required || given.program().size() > 10'000 ||
           reference.run(setting, given, 50'000).seen.ending == Ending::TimedOut;
  });
  const Plan plan = make_plan(suite, definitions_of(suite, setting), setting);
  std::map<std::string, std::size_t> indexes;
  std::vector<TracedRun> right;
  for (const PlannedCase& planned : plan.cases) {
    indexes[planned.given().id] = right.size();
    right.push_back(reference.run(setting, planned.given(), ample_steps));
  }
  Results results = blank_results(plan);
  add_attributes(results, plan, contains(options, "untraced") ? nullptr : &reference, 1);

  const Bugs bugs = bugs_of(code, plan, right, calibration.profile);
  std::vector<Mix> all(count);
  std::vector<Implementation> tested(count);
  parallel_for(count, available_cores(), [&](std::size_t at) {
    generation::Random random(seed, at);
    all[at] = draw(bugs, contains(options, "nested"), random);
    tested[at] = run_plan(plan, MixedSubject(all[at], indexes, right), calibration, {});
    tested[at].causes = find_causes(results, tested[at]);
    tested[at].cases = {};
  });
  Truth truth;
  for (std::size_t at = 0; at < count; ++at) {
    for (const Bug* bug : all[at]) truth.hidden.add(!shows(*bug, all[at], plan, right));
    const std::string untrue = truth.add(all[at], tested[at]);
    if (untrue.empty() || !contains(options, "show")) continue;
    Words names;
    for (const Bug* bug : all[at]) names.push_back(bug->name);

    std::fputs(concat(untrue, "\n    in ", join(names, ", "), '\n').c_str(), stderr);
  }
  std::printf("{\"bugs_named\": %.1f, \"blamed_rules_broken\": %.1f, \"reports_exact\": %.1f, \"bugs_hidden\": %.1f}\n",
              truth.named.percent(), truth.broken.percent(), truth.exact.percent(), truth.hidden.percent());
}

}  // namespace
}  // namespace assay::mixes

int main(int argc, char** argv) {
  using namespace assay;
  try {
    const Words words(argv + 1, argv + argc);
    const auto code = std::ranges::find(built_ins(), words.at(0), &LanguageCode::name);
    if (code == built_ins().end()) throw Error("unknown language " + quote(words[0]));
    mixes::measure(*code, std::stoull(words.at(1)), std::stoull(words.at(2)), words);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "usage: assay-mixes LANGUAGE SEED COUNT [untraced] [nested] [show]\n%s\n", error.what());
    return 2;
  }
}
