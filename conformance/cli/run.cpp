#include "conformance/cause/causes.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/judge/profile_file.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/baseline.hpp"
#include "conformance/run/runner.hpp"

namespace assay {
namespace {

class RunSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "run",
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
                          "The time for the whole run; cases left over count as not passed. Default: 480",
                          RealNumber{&budget_, 0.001, 1e7}},
                         {"--baseline", "FILE",
                          "Expect the failures that this file lists, and fail on others and on unexpected passes",
                          &baseline_in_},
                         {"--write-baseline", "FILE",
                          "Record this run's failures as a baseline, or bring one up to date", &baseline_out_},
                         {"--shard", "I/N", "Run only the Ith of N parts; assay report merges them", &shard_},
                         {"--name", "NAME", "The implementation's name in reports", &name_}},
                        reports_.options()},
            .command = &subject_.command};
  }

  Exit run() override {
    suite_.load(subject_.jobs());
    if (suite_.is_given_no_cases()) {
      print("NONE  There is no case where --cases says, so nothing was run.\n");
      return Exit::Success;
    }
    const Plan plan = suite_.plan(shard_.empty() ? Shard() : Shard::parse(shard_));
    Results results = blank_results(plan);
    reports_.check(results);
    std::optional<Baseline> baseline = read_baseline(results);
    if (!profile_out_.empty()) check_writable(profile_out_);

    catch_interrupts();
    results.implementations.push_back(test(plan));
    if (baseline) hold_to(*baseline, results);

    // Shards are blamed when they are merged, so saved results need their clues even if all is well.
    const bool has_failure =
        std::ranges::any_of(results.implementations.front().cases, is_failure, &CaseResult::verdict);
    if ((has_failure || reports_.wants("json"))) add_clues(results, plan, suite_.reference(), subject_.jobs());
    assign_causes(results);
    const Exit status = reports_.write(results);
    const bool ran_none = std::ranges::count(results.implementations.front().cases, Verdict::Skipped,
                                             &CaseResult::verdict) == std::ssize(plan.cases);
    if (ran_none && status == Exit::Success && plan.shard.count == 1) throw Error("every selected case was skipped");
    return status;
  }

 private:
  Implementation test(const Plan& plan) const {
    RunOptions options{.jobs = subject_.jobs(), .budget_seconds = budget_.value_or(default_budget_seconds)};
    CalibrationRequest request = subject_.calibration_request(suite_.language());
    request.budget_seconds = options.budget_seconds;
    Supervisors supervisors(options.jobs);
    const std::unique_ptr<ProcessSubject> subject = subject_.make_subject(suite_, supervisors);

    ProgressLine progress;
    progress.show("Probing the command...");
    if (progress.is_live()) {
      options.progress = [&](std::size_t done, std::size_t failed) {
        progress.show(concat(done, " of ", plan.cases.size(), " cases, ", failed, " failing"));
      };
    }
    Implementation implementation;
    try {
      const Calibration calibration = calibrate(*subject, suite_.probes(), plan.setting, request);
      if (!profile_out_.empty()) write_whole(profile_out_, write_profile(calibration.profile));
      implementation = run_plan(plan, *subject, calibration, options);
      implementation.profile += ' ' + subject_.profile_source(suite_.setting());
    } catch (const Interrupted&) {
      implementation = untested(plan, "The run was interrupted before its first case.");
    }
    implementation.name = name_.empty() ? subject->command().name() : printable(name_);
    implementation.again = subject_.rerun_start(suite_);
    implementation.subject = subject_.rerun_tail();
    return implementation;
  }

  std::optional<Baseline> read_baseline(const Results& run) const {
    if (!baseline_out_.empty()) check_writable(baseline_out_);
    const bool updates = !baseline_out_.empty() && std::filesystem::is_regular_file(baseline_out_) &&
                         !std::filesystem::is_empty(baseline_out_);
    const std::string& file = baseline_in_.empty() && updates ? baseline_out_ : baseline_in_;
    if (!file.empty()) return parse_baseline(read_text(file), file, run);
    if (baseline_out_.empty()) return std::nullopt;
    return Baseline{run.language, run.stage, run.dialect};
  }

  void hold_to(Baseline& baseline, Results& results) const {
    const Words ids = suite_.case_ids();
    if (!baseline_out_.empty() && results.implementations.front().problem.empty() && !is_interrupted()) {
      update_baseline(baseline, results, ids);
      write_whole(baseline_out_, write_baseline(baseline));
    }
    apply_baseline(baseline, results, ids);
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  ResultsOptions reports_;
  std::string profile_out_;
  std::optional<double> budget_;
  std::string baseline_in_;
  std::string baseline_out_;
  std::string shard_;
  std::string name_;
};

}  // namespace

std::unique_ptr<Subcommand> run_subcommand() { return std::make_unique<RunSubcommand>(); }

}  // namespace assay
