#include <atomic>

#include <fmt/format.h>

#include "conformance/cause/causes.hpp"
#include "conformance/cli/baseline_options.hpp"
#include "conformance/cli/comparer_setup.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/judge/profile_file.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/changes.hpp"
#include "conformance/run/runner.hpp"
#include "conformance/run/sample.hpp"
#include "conformance/shrink/proofs.hpp"
#include "conformance/watch/edit_loop.hpp"
#include "conformance/watch/last_failures.hpp"

namespace assay {
namespace {

constexpr int default_shrink_seconds = 15;

class RunSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {
        .name = "run",
        .summary = "Run a language's suite on an implementation, and name the rules that it breaks",
        .details =
            "COMMAND is run once a case, with no shell, in a fresh scratch folder. {} in it stands for the "
            "program's file, "
            "which otherwise goes last. With no COMMAND, the language's reference is tested.\n\n"
            "  assay run slice -- ./mine\n"
            "  assay run slice --stage lex --report html=report.html -- python3 lexer.py",
        .options = {suite_.setting_options(),
                    suite_.judging_options(),
                    {suite_.reference_option()},
                    suite_.filter_options(),
                    subject_.options(),
                    {subject_.sandbox_option(),
                     {"--save-profile", "FILE", "Write the profile that was used, for editing", &profile_out_},
                     {"--budget", "SECONDS",
                      "The time for the whole run; cases left over count as not passed. Default: no limit",
                      RealNumber{&budget_, 0.001, 1e7}},

                     {"--shrink-time", "SECONDS",
                      concat("The time for shrinking failures against the reference; 0 for none. Default: ",
                             default_shrink_seconds),
                      RealNumber{&shrink_seconds_, 0, 1e7}},
                     {"--shard", "I/N", "Run only the Ith of N parts; assay report merges them", &shard_},
                     {"--name", "NAME", "The implementation's name in reports", &name_}},
                    {{"--quick", "", "Run a sample of at most a third of the cases, chosen to catch nearly every bug",
                      &is_quick_},
                     {"--fail-fast", "", "Stop at the first failure that counts", &fails_fast_},
                     {"--failed-first", "", "Start with the cases that failed last time", &failed_first_},
                     {"--watch", "",
                      "Run again whenever the implementation's files change, failures first, until Ctrl-C", &watches_},
                     {"--build", "COMMAND", "A shell command that builds the implementation before each run", &build_}},
                    baseline_.options(),
                    reports_.options()},
        .command = &subject_.command};
  }

  Exit run() override {
    if (fails_fast_ && baseline_.writes())
      throw Error("a baseline needs every failure, so give --fail-fast or --write-baseline, not both");
    suite_.needs_rules = reports_.has_weights();
    suite_.load(subject_.jobs());
    if (suite_.is_given_no_cases()) {
      print("NONE  The folder that --cases names is empty, so nothing was run.\n");
      return Exit::Success;
    }
    const Plan plan = make_plan();
    Results results = blank_results(plan);
    baseline_.load(results);
    reports_.check(results);
    check_outputs(outputs());
    catch_interrupts();
    if (watches_) return watch(results);
    if (!run_build(build_)) throw Error("the build failed, so nothing was run");

    results.implementations = {test(plan, failed_first_ ? last_failures().read() : Words())};
    return report(plan, results);
  }

 private:
  Plan make_plan() const { return suite_.plan(shard_.empty() ? Shard() : Shard::parse(shard_), is_quick_); }

  Words outputs() const {
    Words files = reports_.files();
    files.insert(files.end(), {baseline_.out(), profile_out_});
    return files;
  }

  LastFailures last_failures() const {
    const Setting& setting = suite_.setting();
    return LastFailures(
        shell_command({setting.language.name, setting.stage.name, setting.dialect, subject_.rerun_tail()}));
  }

  /// It ends only when the user interrupts it.
  Exit watch(const Results& scored) {
    if (subject_.command.empty()) throw Error("--watch needs the command to test; it goes after --");
    EditLoop loop{build_, subject_.command, suite_.secrets(), outputs()};
    std::ranges::copy(suite_.description_files(), std::back_inserter(loop.places));
    std::optional<Plan> plan;
    Results results;
    Words sample;
    loop.load_tests = [&] {
      suite_.load(subject_.jobs());
      results = blank_results(plan.emplace(make_plan()));
      results.scoring = scored.scoring;
      results.weights = scored.weights;
      add_attributes(results, *plan, suite_.reference(), subject_.jobs());
      sample.clear();
      for (const CaseDefinition* definition : choose_sample(*plan, suite_.reference(), subject_.jobs()))
        sample.push_back(definition->id);
    };
    loop.test = [&](const std::function<bool()>& is_outdated) {
      Words first = last_failures().read();
      first.insert(first.end(), sample.begin(), sample.end());
      results.implementations = {test(*plan, first, is_outdated)};
      if (is_interrupted() || is_outdated()) return;
      if (last_round_ && reports_.against().empty()) note_changes(results, *last_round_, "the last run");
      last_round_ = results;
      report(*plan, results);
    };
    loop.on_error = [](const Error& error) {
      print(concat("assay: ", printable_lines(error.what()), '\n'), Outlet::Errors);
    };
    loop.on_waiting = [&] { print("Watching for changes. Ctrl-C stops.\n\n", reports_.outlet()); };
    loop.run();
    return Exit::Success;
  }

  Exit report(const Plan& plan, Results& results) {
    baseline_.apply(results, suite_.case_ids());
    last_failures().update(results);
    // Shards are blamed when they are merged, so saved results need their clues even if all is well.
    const bool has_failure =
        std::ranges::any_of(results.implementations.front().cases, is_failure, &CaseResult::verdict);
    if (!watches_ && (has_failure || reports_.wants("json")))
      add_attributes(results, plan, suite_.reference(), subject_.jobs());
    assign_causes(results);
    if (!watches_ && !is_interrupted()) shrink_proofs(plan, results);
    reports_.compare(results);
    Exit status = Exit::Trouble;
    attempt_all({[&] { status = reports_.write(results); }, [&] { baseline_.save(); },
                 [&] {
                   if (!profile_out_.empty() && profile_) write_whole(profile_out_, write_profile(*profile_));
                 }});
    return status;
  }

  void shrink_proofs(const Plan& plan, Results& results) {
    Words& remarks = results.implementations.front().remarks;
    const Reference* reference = suite_.reference();
    if (!has_failures_to_shrink(results) || !profile_ || shrink_seconds_ == 0 || subject_.command.empty()) return;
    if (reference == nullptr) {
      reports_.add_hint("With a trusted implementation to compare with, --reference 'COMMAND' shrinks each proof.");
      return;
    }
    if (!reference->covers(plan.setting)) return;
    ProgressLine progress;
    const ShrinkOptions options{subject_.jobs(), shrink_seconds_.value_or(default_shrink_seconds),
                                [&](std::size_t done, std::size_t total) {
                                  progress.show_count(done, total, [] { return " failures shrunk"; });
                                }};
    try {
      SubjectOptions confined = subject_;
      confined.sandboxed = subject_.sandboxed || reference->is_a_process();
      confined.way_out = "made-up programs run only there";
      const ComparerSetup setup(suite_, confined, steps_for_a_sample);
      if (!shrink_failures(results, plan, setup.comparer(), options))
        remarks.push_back(fmt::format("Shrinking stopped after {:g} s; --shrink-time allows more.", options.seconds));
      assign_causes(results);
    } catch (const Error& error) {
      remarks.push_back(concat("The proofs were not shrunk: ", printable(split_lines(error.what()).front())));
    } catch (const Interrupted&) {
      remarks.emplace_back("Shrinking was interrupted.");
    }
  }

  bool is_new_failure(const Case& given, const CaseResult& result) {
    const bool is_known = baseline_.baseline() != nullptr && expects(*baseline_.baseline(), given.id, result.verdict);
    return is_failure(result.verdict) && (given.required || suite_.setting().strict) && !is_known;
  }

  Implementation test(const Plan& plan, const Words& first, const std::function<bool()>& is_outdated = {}) {
    RunOptions options{.jobs = subject_.jobs(), .first = first};
    if (budget_) options.budget_seconds = *budget_;
    CalibrationRequest request = subject_.calibration_request(suite_.language());
    request.budget_seconds = options.budget_seconds;
    Supervisors supervisors(options.jobs);
    const std::unique_ptr<ProcessSubject> subject = subject_.make_subject(suite_, supervisors);
    check_outputs(outputs());

    ProgressLine progress;
    progress.show("Probing the command...");
    std::atomic<bool> has_failed = false;
    ChangeAnnouncer announcer(last_round_);
    options.on_result = [&](const Case& given, const CaseResult& result, std::size_t done, std::size_t failed) {
      if (is_new_failure(given, result)) has_failed = true;
      if (const std::string line = announcer.line_for(given, result); !line.empty()) {
        progress.clear();
        print(line, reports_.outlet());
      }
      progress.show_count(done, plan.cases.size(), [&] { return concat(" cases, ", failed, " failing"); });
    };
    options.reason_to_stop = [&] {
      if (fails_fast_ && has_failed) return "--fail-fast stopped the run";
      return is_outdated && is_outdated() ? "the implementation changed" : "";
    };

    Implementation implementation;
    try {
      const Calibration calibration = calibrate(*subject, suite_.probes(), plan.setting, request);
      profile_ = calibration.profile;
      implementation = run_plan(plan, *subject, calibration, options);
      implementation.profile += ' ' + subject_.profile_source(suite_.setting());
    } catch (const Interrupted&) {
      implementation = unfinished(plan, "The run was interrupted before its first case.");
    }
    if (fails_fast_ && has_failed && implementation.problem.empty()) {
      implementation.remarks.emplace_back(
          "The first failure is little to go on, so its cause may lie under another rule. A whole run will tell.");
    }
    implementation.name = name_.empty() ? subject->command().name() : printable(name_);
    implementation.again = subject_.rerun_start(suite_);
    implementation.subject = subject_.rerun_tail();
    if (plan.shard.count > 1) implementation.build = subject->command().fingerprint_files();
    return implementation;
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  ResultsOptions reports_;
  std::string profile_out_;
  std::optional<double> budget_;
  std::optional<double> shrink_seconds_;
  bool is_quick_ = false;
  bool fails_fast_ = false;
  bool failed_first_ = false;
  bool watches_ = false;
  std::string build_;
  BaselineOptions baseline_;
  std::string shard_;
  std::string name_;
  std::optional<Profile> profile_;

  std::optional<Results> last_round_;
};

}  // namespace

std::unique_ptr<Subcommand> run_subcommand() { return std::make_unique<RunSubcommand>(); }

}  // namespace assay
