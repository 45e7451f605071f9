#include <fmt/format.h>

#include "conformance/cli/installation.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/coverage/mutation.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/run/filing_by_trace.hpp"

namespace assay {
namespace {

class CoverageSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {
        .name = "coverage",
        .summary = "Measure which obligations of the specification a suite, or your own tests, reach",
        .details =
            "The reference traces each program. A language whose reference gives no trace is measured by the rules "
            "that its "
            "cases are filed under. The exit status is 1 only under --fail-under, or if the suite lets a mutant "
            "survive.\n\n"
            "  assay coverage slice --programs tests/ --mutants",
        .options = {
            source_.options(),
            {source_.reference_option(),
             source_.exclude_option(),
             {"--results", "FILE",
              "Also show what passes in these results of --report json=FILE; may be repeated, to set them side by side",
              &results_},
             {"--verbose", "", "List every rule and every gap, however many there are", &is_verbose_},
             {"--programs", "PATH...",
              "Measure these plain test files, or those in these folders, in place of the suite", &programs_},
             {"--mutants", "",
              "Also try each deliberately wrong implementation, and see which are caught and how they are blamed",
              &mutants_},
             {"--stage", "STAGE", "Only this stage. Default: all, or run for --programs", &stage_},
             {"--dialect", "DIALECT", "Only this dialect. Default: all, or the language itself for --programs",
              &dialect_},
             {"--fail-under", "PERCENT",
              "Exit 1 if less than this share of obligations is reached, or of mutants killed",
              RealNumber{&least_, 0, 100}},
             jobs_option(jobs_),
             reports_.option()}}};
  }

  Exit run() override {
    source_.load();
    const Language& language = source_.language();
    const std::vector<Setting> settings = chosen_settings(language);
    const Suite& suite = source_.suite();
    reports_.check();
    std::unique_ptr<Reference> reference = source_.find_reference({.stage = settings.front().stage.name,
                                                                   .dialect = settings.front().dialect,
                                                                   .jobs = jobs_.value_or(available_cores())},
                                                                  !dialect_.empty());
    // A built-in reference traces its own specification.
    if (reference && !reference->is_a_process() && !source_.spec_file().empty()) reference.reset();
    if (reference && reference->is_a_process() && !source_.spec_file().empty())
      file_by_traces(source_.suite(), settings.front(), *reference, jobs_.value_or(available_cores()));
    if (mutants_ && (!reference || reference->mutants().empty())) throw Error(language.name + " has no mutants");
    const TracedSuite traced =
        reference ? trace_suite(suite, settings, *reference, jobs_.value_or(available_cores())) : TracedSuite();
    if (reference && traced.empty())
      throw Error("no case is selected, in a stage and a dialect that the reference has");
    Coverage coverage = std::ranges::any_of(traced, &TracedPlan::has_traces) ? measure(*reference, traced)
                                                                             : by_tags(reference != nullptr);
    check_phases(coverage, suite, language);
    coverage.stray_tags = source_.stray_tags();
    for (const std::string& file : results_) add_results(coverage, read_results(file), file);
    reports_.write(coverage, {.every_failure = is_verbose_});
    const double killed = coverage.mutants ? killed_of(*coverage.mutants).percent() : 100;
    if (least_ && std::min(reach_of(coverage).all.percent(), killed) < *least_) {
      print(fmt::format("FAIL  That is less than the {}% that --fail-under asks for.\n", *least_), reports_.outlet());
      return Exit::Failure;
    }
    if (least_) return Exit::Success;
    return killed < 100 && programs_.empty() && stage_.empty() && dialect_.empty() ? Exit::Failure : Exit::Success;
  }

 private:
  std::vector<Setting> chosen_settings(const Language& language) const {
    std::vector<Setting> chosen;
    for (const Setting& setting : settings_of(language)) {
      const bool is_wanted = (stage_.empty() || &setting.stage == &language.stage(stage_)) &&
                             (dialect_.empty() || setting.dialect == language.dialect(dialect_).name);
      if (is_wanted && (programs_.empty() || chosen.empty())) chosen.push_back(setting);
    }
    return chosen;
  }

  Coverage by_tags(bool has_reference) const {
    const std::string reason = has_reference
                                   ? "the reference wrote nothing to the file that ASSAY_TRACE names, for any case"
                                   : "there is no reference";
    if (!programs_.empty() || !stage_.empty() || !dialect_.empty()) {
      throw Error(concat("--programs, --stage and --dialect need traces, and ", reason));
    }
    Coverage coverage = coverage_by_tags(source_.suite(), source_.language());
    if (has_reference) coverage.notes.push_back(concat("Every trace is empty: ", reason, '.'));
    return coverage;
  }

  Coverage measure(const Reference& trusted, const TracedSuite& traced) const {
    const std::size_t jobs = jobs_.value_or(available_cores());
    const Language& language = source_.language();
    if (language.spec.markdown.empty()) {
      throw Error("a trace names the rules of a specification; give one with --spec");
    }
    if (programs_.empty()) {
      Coverage coverage =
          coverage_by_traces(traced, language, (stage_.empty() && dialect_.empty()) || !language.spec.has_own_notation);
      if (mutants_) coverage.mutants = try_mutants(mutants_within(trusted, coverage), traced, jobs);
      return coverage;
    }
    const Oracle oracle = make_oracle(trusted, source_.suite(), traced.front().plan.setting, ample_steps);
    const std::vector<TestProgram> programs =
        read_programs({programs_.begin(), programs_.end()}, language, oracle, jobs);
    Coverage coverage = coverage_of_programs(programs, traced.front());
    if (mutants_) coverage.mutants = try_mutants(mutants_within(trusted, coverage), programs, traced.front(), jobs);
    return coverage;
  }

  static reference::Mutants mutants_within(const Reference& trusted, const Coverage& coverage) {
    Words listed;
    for (const RuleCoverage& rule : coverage.rules) {
      for (const ObligationCoverage& covered : rule.obligations) listed.push_back(covered.obligation.id);
    }
    reference::Mutants mutants = trusted.mutants();
    std::erase_if(mutants, [&](const reference::Mutant& mutant) { return !contains(listed, mutant.obligation); });
    return mutants;
  }

  LanguageOptions source_;
  Words programs_;
  Words results_;
  bool is_verbose_ = false;
  bool mutants_ = false;
  std::string stage_;
  std::string dialect_;
  std::optional<double> least_;
  std::optional<std::uint64_t> jobs_;
  ReportRequests<Coverage> reports_{coverage_formats()};
};

}  // namespace

std::unique_ptr<Subcommand> coverage_subcommand() { return std::make_unique<CoverageSubcommand>(); }

}  // namespace assay
