#include <mutex>

#include "conformance/cause/causes.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/grade/gradebook.hpp"
#include "conformance/grade/grader.hpp"
#include "conformance/judge/profile_file.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

constexpr double default_build_seconds = 120;

class GradeSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "grade",
            .summary = "Build and test each submission of a class, and show how the class stands rule by rule",
            .details =
                "Each folder is copied, built and tested in a sandbox, with a profile inferred for it. Paths in "
                "COMMAND are "
                "relative to the submission. DIR gets index.html, matrix.csv, results.json and a page for each "
                "submission in "
                "feedback/. The same command resumes an interrupted run, and redoes only what has changed.\n\n"
                "  assay grade slice submissions/* --build 'g++ -o interp *.cpp' -- ./interp",
            .options = {suite_.setting_options(),
                        suite_.judging_options(),
                        {suite_.reference_option()},
                        {{"FOLDER...", "", "The submissions", &folders_},
                         {"--build", "COMMAND", "A shell command that builds a submission, run in its copy", &build_},
                         {"--build-timeout", "SECONDS", "The time for one build. Default: 120",
                          RealNumber{&build_seconds_, 0.001, 1e7}},
                         {"--budget", "SECONDS", "The time for all of one submission's cases. Default: 480",
                          RealNumber{&budget_, 0.001, 1e7}},
                         {"--out", "DIR", "Where the reports go. Default: grades", &out_},
                         {"--fresh", "", "Redo every submission, finished or not", &fresh_},
                         {"--no-sandbox", "", "Build and run without bubblewrap, with all your rights", &no_sandbox_}},
                        suite_.filter_options(),
                        subject_.options(),
                        reports_.options()},
            .command = &subject_.command,
            .needs_command = true};
  }

  Exit run() override {
    suite_.load(subject_.jobs());
    const Plan plan = suite_.plan();
    Results results = blank_results(plan);
    reports_.check(results);
    const std::vector<Submission> submissions =
        find_submissions({folders_.begin(), folders_.end()}, out_, [](const Path& file) {
          print(concat("assay: ", printable(file.string()), " is not a folder, so it is left out\n"), Outlet::Errors);
        });

    catch_interrupts();
    Supervisors supervisors(subject_.jobs());
    const Gradebook book(out_, results);
    const Grader grader(plan, suite_.probes(), supervisors, grading_options(submissions, supervisors));
    add_clues(results, plan, suite_.reference(), subject_.jobs());

    results.implementations.resize(submissions.size());
    parallel_for(submissions.size(), subject_.jobs(), [&](std::size_t index) {
      results.implementations[index] = grade(submissions[index], grader, book, results, submissions.size());
    });
    book.write_reports(results, submissions, reports_.report_options());
    const Exit status = reports_.write(results);
    print(concat("Reports: ", printable((Path(out_) / "index.html").string()),
                 is_interrupted() ? ". The same command resumes this run.\n" : "\n"),
          reports_.outlet());
    return status;
  }

 private:
  GradingOptions grading_options(const std::vector<Submission>& submissions, Supervisors& supervisors) {
    subject_.sandboxed = !no_sandbox_;
    GradingOptions options{
        .command = subject_.command,
        .build = build_,
        .build_seconds = build_seconds_.value_or(default_build_seconds),
        .budget_seconds = budget_.value_or(default_budget_seconds),
        .memory_bytes = subject_.memory_bytes(),
        .calibration = subject_.calibration_request(suite_.language()),
        .sandbox = subject_.make_sandbox(suite_, supervisors,
                                         "to run submissions with all your rights instead, pass --no-sandbox",
                                         programs_with_references())};
    options.calibration.jobs = (subject_.jobs() + submissions.size() - 1) / submissions.size();
    if (options.sandbox) {
      options.sandbox->hide(out_);
      for (const Submission& submission : submissions) options.sandbox->hide(submission.folder);
    }
    return options;
  }

  Implementation grade(const Submission& submission, const Grader& grader, const Gradebook& book, const Results& run,
                       std::size_t total) {
    const std::string print_of_work = grader.fingerprint_of(submission);
    std::optional<Implementation> graded = fresh_ ? std::nullopt : book.recall(submission, print_of_work);
    const bool is_recalled = graded.has_value();
    if (!is_recalled) {
      graded = grader.grade(submission);
      graded->name = printable(submission.name);
      graded->profile += graded->profile.empty() ? "" : ' ' + subject_.profile_source(suite_.setting());
      graded->again = subject_.student_rerun_start(suite_);
      graded->subject = subject_.rerun_tail();
      if (is_interrupted()) return std::move(*graded);
      book.remember(submission, print_of_work, *graded);
    }
    if (graded->problem.empty()) graded->causes = find_causes(run, *graded);

    const std::string outcome = graded->problem.empty() ? describe_score(run, summarise(run, *graded))
                                                        : std::string(split_lines(graded->problem).front());
    const std::lock_guard lock(progress_mutex_);
    print(concat('[', ++done_, '/', total, "] ", graded->name, ": ", outcome,
                 is_recalled ? " (from the earlier run; --fresh redoes it)\n" : "\n"),
          Outlet::Errors);
    return std::move(*graded);
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  ResultsOptions reports_;
  Words folders_;
  std::string build_;
  std::optional<double> build_seconds_;
  std::optional<double> budget_;
  std::string out_ = "grades";
  bool fresh_ = false;
  bool no_sandbox_ = false;
  std::mutex progress_mutex_;
  std::size_t done_ = 0;
};

}  // namespace

std::unique_ptr<Subcommand> grade_subcommand() { return std::make_unique<GradeSubcommand>(); }

}  // namespace assay
