#include "fuzz/mutate/mutation_run.hpp"

#include <fmt/format.h>

#include "conformance/common/parallel.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/suite/case_writer.hpp"
#include "fuzz/corpus/operator_tests.hpp"
#include "fuzz/mutate/test_search.hpp"

namespace assay::fuzz {
namespace {

/// The rest of the time is kept for the search, once there is a survivor to search for.
constexpr double share_for_the_suite = 0.5;

/// Finds the rule that a program is about: the one that it breaks, or else the one in its trace that fewest cases
/// reach.
class RuleFinder {
 public:
  RuleFinder(const Cases& cases, const Reference& reference, const Setting& setting, std::size_t jobs)
      : spec_(setting.language.spec), traces_(cases.size()) {
    if (spec_.markdown.empty() || !reference.traces(setting)) return;
    parallel_for(cases.size(), jobs, [&](std::size_t at) {
      const TracedRun run = reference.run(setting, cases[at], ample_steps);
      traces_[at] = {.reached = run.reached, .broken = run.broken()};
    });
    for (const Prediction& trace : traces_) {
      for (const std::string& id : trace.reached) ++reach_[id];
    }
  }

  std::string rule_of_case(const Cases& cases, std::size_t index) const {
    return spec_.find_rule(cases[index].rule)->is_folder ? rule_of_program(traces_[index]) : cases[index].rule;
  }

  /// Empty if it has no trace.
  std::string rule_of_program(const Prediction& prediction) const {
    if (prediction.reached.empty() || spec_.markdown.empty()) return "";
    const std::string id = !prediction.broken.empty()
                               ? prediction.broken
                               : std::ranges::min(prediction.reached, {}, [&](const std::string& one) {
                                   return reach_.contains(one) ? reach_.at(one) : 0;
                                 });
    return spec_.find_obligation(id) == nullptr ? id : std::string(rule_of(id));
  }

 private:
  const Specification& spec_;
  std::vector<Prediction> traces_;
  std::map<std::string, std::size_t> reach_;
};

class MutationRun {
 public:
  MutationRun(const Workspace& workspace, Cases cases, const Suite& suite, const Setting& setting,
              const MutationOptions& options)
      : workspace_(workspace),
        suite_(suite),
        setting_(setting),
        options_(options),
        runner_(workspace, std::move(cases), setting, options.jobs),
        reference_(workspace.reference(), suite) {
    reference_.confine(workspace.sandbox());
    rules_.emplace(runner_.cases(), reference_, setting, options.jobs);
  }

  MutationResults run() {
    measure_suite();
    try {
      if (count(MutantStatus::NoDifference) > 0 && !is_interrupted()) write_tests();
    } catch (const Interrupted&) {
      results_.interrupted = true;
    }
    results_.interrupted = is_interrupted();
    record_mutants();
    return std::move(results_);
  }

 private:
  std::size_t count(MutantStatus status) const {
    return static_cast<std::size_t>(std::ranges::count(mutants_, status, &TestedMutant::status));
  }

  void measure_suite() {
    Mutations all;
    for (std::size_t index = 0; index < workspace_.sources().size(); ++index)
      std::ranges::move(mutations_of(workspace_.sources(), index), std::back_inserter(all));
    if (all.empty()) throw Error("the sources have no comparison, operator, constant or statement to change");
    generation::Random(options_.seed).shuffle(all);
    results_.possible = all.size();
    const Stopwatch clock;
    const double seconds = std::max(options_.seconds - clock_.seconds(), options_.seconds / 2) * share_for_the_suite;
    mutants_ = runner_.test(all, [&](std::size_t done) {
      options_.on_progress(concat("Running the suite on mutant ", done + 1, " of ", all.size(), "..."));
      return clock.seconds() > seconds;
    });
    std::ranges::stable_sort(mutants_, {}, [](const TestedMutant& mutant) {
      return std::pair(mutant.mutation.source, mutant.mutation.begin);
    });
  }

  void write_tests() {
    options_.on_progress("Learning the language from the suite...");
    const Oracle oracle = make_oracle(reference_, suite_, setting_, steps_for_a_sample);
    corpus::LearningOptions learning{.jobs = options_.jobs,
                                     .seconds = (options_.seconds - clock_.seconds()) / 3,
                                     .specification = setting_.language.spec.markdown};
    for (const SourceFile& file : workspace_.sources()) learning.word_files.push_back(file.path);
    CorpusSource source(suite_, setting_, oracle, learning);
    std::vector<Prediction> first = corpus::operator_tests(
        source.vocabulary(), oracle, {.jobs = options_.jobs, .seconds = (options_.seconds - clock_.seconds()) / 3});
    const std::size_t survivors = count(MutantStatus::NoDifference);
    const auto should_stop = [&](std::size_t programs) {
      options_.on_progress(fmt::format("Looking for tests for {}: {} from {}, at most {:.0f} s left...",
                                       count_of(survivors, "survivor"), count_of(results_.tests.size(), "new test"),
                                       count_of(programs, "program"),
                                       std::max(0.0, options_.seconds - clock_.seconds())));
      return clock_.seconds() > options_.seconds;
    };
    results_.programs = search_for_tests(
        mutants_, workspace_, source, oracle, suite_, setting_,
        {options_.seed, options_.jobs, std::move(first), should_stop, [&](const NewTest& test) { save(test); }});
  }

  /// The file's name follows from its content, so that an earlier test is never replaced by another.
  void save(const NewTest& test) {
    std::string purpose = "operators";
    if (test.mutant) {
      const Mutation& mutation = mutants_[*test.mutant].mutation;
      purpose = concat(as_plain_name(workspace_.sources()[mutation.source].path.stem()), '-', mutation.line);
    }
    const Specification& spec = setting_.language.spec;
    Case made = test.prediction.made;
    made.rule = test_rules_.emplace_back(rules_->rule_of_program(test.prediction));
    if (made.rule.empty()) made.rule = spec.find_rule(findings_rule) != nullptr ? findings_rule : spec.rules.front().id;
    const std::string dialect = setting_.language.dialects.size() > 1 ? setting_.dialect : "";
    const std::string name =
        fmt::format("{}-{:08x}", purpose, fingerprint(write_case(made, setting_.stage.name, dialect)) >> 32U);
    made.id = concat(made.rule, '/', name);
    const Path file = options_.out / (name + ".toml");
    if (!std::filesystem::exists(file)) write_whole(file, write_case(made, setting_.stage.name, dialect));
    const Expectation& expected = made.expected();
    results_.tests.push_back(
        {made.id, printable(file.string()), std::string(made.program()), expected.output,
         expected.fault == Fault::None
             ? ""
             : concat("an error", expected.status ? concat(" with status ", *expected.status) : "")});
  }

  void record_mutants() {
    results_.seed = options_.seed;
    results_.cases = runner_.cases().size();
    for (const TestedMutant& mutant : mutants_) {
      const SourceFile& source = workspace_.sources()[mutant.mutation.source];
      auto [before, after] = lines_of(mutant.mutation, source.text);
      MutantRecord record{printable(shown_path(source.path)),
                          mutant.mutation.line,
                          std::string(mutant.mutation.kind),
                          std::move(before),
                          std::move(after),
                          mutant.status,
                          "",
                          mutant.tests};
      if (mutant.status == MutantStatus::Killed) record.rule = rules_->rule_of_case(runner_.cases(), mutant.killer);
      if (!mutant.tests.empty()) record.rule = test_rules_[mutant.tests.front()];
      results_.mutants.push_back(std::move(record));
    }
    // Without a trace the new tests have no rule, and a table by rule would show the kills alone.
    if (std::ranges::any_of(test_rules_, &std::string::empty)) return;
    for (const Rule& rule : setting_.language.spec.rules) {
      if (!rule.is_folder) results_.rules.emplace_back(rule.id, rule_heading(rule));
    }
  }

  Stopwatch clock_;
  const Workspace& workspace_;
  const Suite& suite_;
  const Setting& setting_;
  const MutationOptions& options_;
  SuiteRunner runner_;
  CommandReference reference_;
  std::optional<RuleFinder> rules_;
  std::vector<TestedMutant> mutants_;
  Words test_rules_;
  MutationResults results_;
};

}  // namespace

MutationResults run_mutation(const Workspace& workspace, Cases cases, const Suite& suite, const Setting& setting,
                             const MutationOptions& options) {
  return MutationRun(workspace, std::move(cases), suite, setting, options).run();
}

}  // namespace assay::fuzz
