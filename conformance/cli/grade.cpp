#include <atomic>
#include <mutex>

#include "conformance/cause/causes.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/grade/gradebook.hpp"
#include "conformance/grade/grader.hpp"
#include "conformance/judge/profile_file.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

constexpr double default_build_seconds = 120;
/// Under the ten minutes that Gradescope allows by default.
constexpr double default_budget_seconds = 480;

class GradeSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "grade",
            .summary = "Build and test each submission of a class, and show how the class stands rule by rule",
            .details =
                "Each submission is copied or unpacked, built and tested in a sandbox, with a profile inferred for it. "
                "Paths in COMMAND are relative to its project. DIR gets index.html, matrix.csv, matrix-excel.csv, "
                "results.json and a page for each submission in feedback/. The same command resumes an interrupted "
                "run, and redoes only what has changed.\n\n"
                "  assay grade slice submissions/* --build 'g++ -o interp *.cpp' -- ./interp",
            .options = {suite_.setting_options(),
                        suite_.judging_options(),
                        {suite_.reference_option()},
                        {{"SUBMISSION...", "", "A folder, a zip, a tar or a single file", &sources_},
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
    if (out_.empty()) throw Error("--out needs a folder's name");
    suite_.load(subject_.jobs());
    const Plan plan = suite_.plan();
    Results results = blank_results(plan);
    reports_.check(results);
    const std::vector<Submission> submissions = find_submissions({sources_.begin(), sources_.end()}, out_);
    check_places(submissions);
    allow_update(Path(out_) / "results.json");  // --against may name it.

    catch_interrupts();
    Supervisors supervisors(subject_.jobs());
    GradingOptions options = grading_options(submissions, supervisors);
    const Gradebook book(out_, results, submissions, fresh_);
    if (!book.other_run().empty()) {
      print(concat("assay: ", printable(out_), " held grades of ", book.other_run(),
                   ", which this run replaces; give each stage an --out of its own\n"),
            Outlet::Errors);
    }
    const Grader grader(plan, suite_.probes(), supervisors, std::move(options));
    add_clues(results, plan, suite_.reference(), subject_.jobs());
    results.implementations.resize(submissions.size());
    parallel_for(submissions.size(), subject_.jobs(), [&](std::size_t index) {
      bool is_recalled = false;
      Implementation& row = results.implementations[index] =
          row_for({plan, grader, book, submissions[index], index}, is_recalled);
      row.name = printable(submissions[index].name);
      if (row.problem.empty()) row.causes = find_causes(results, row);
      if (!row.unfinished) show_progress(results, row, is_recalled);
    });

    Exit status = Exit::Trouble;
    reports_.compare(results);
    bool is_written = false;
    attempt_all({[&] {
                   book.write_reports(results, reports_.report_options());
                   is_written = true;
                 },
                 [&] { status = reports_.write(results); },
                 [&] { print(is_written ? closing_line(results) : "", reports_.outlet()); },
                 [&] {
                   if (has_broken_down_) throw Error(breakdown_ + "\nNo submission is marked down for that.");
                 }});
    return status;
  }

 private:
  struct Task {
    const Plan& plan;
    const Grader& grader;
    const Gradebook& book;
    const Submission& submission;
    std::size_t index;
  };

  /// No output may land in the suite, in what a student handed in, or on another output.
  void check_places(const std::vector<Submission>& submissions) const {
    if (is_within(resolved_path(out_), resolved_path(suite_.language().suite))) {
      throw Error(concat("the reports would go inside the suite ", shown_path(suite_.language().suite),
                         "; choose another place with --out"));
    }
    for (const std::string& file : reports_.files()) {
      if (Gradebook::writes(resolved_path(out_), resolved_path(file)))
        throw Error(concat("two outputs would both go to ", file));
      for (const Submission& submission : submissions) {
        if (is_within(resolved_path(file), resolved_path(submission.source)))
          throw Error(concat("the report ", file, " would go into the submission ", printable(submission.name)));
      }
    }
  }

  std::string closing_line(const Results& results) const {
    const bool is_unfinished = std::ranges::any_of(results.implementations, &Implementation::unfinished);
    return concat("Reports: ", printable((Path(out_) / "index.html").string()),
                  !is_unfinished ? ""
                                 : (fresh_ ? ". To resume this run, give the same command without --fresh."
                                           : ". The same command resumes this run."),
                  '\n');
  }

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
      for (const Submission& submission : submissions) options.sandbox->hide(submission.source);
    }
    const std::string& program = subject_.command.front();
    if (!has_text(program, "/") && find_on_path(program, options.sandbox ? &*options.sandbox : nullptr).empty()) {
      throw Error(concat("cannot start ", shell_command({program}), ": there is no such program on PATH",
                         find_on_path(program).empty() ? "; for a submission's own file, write ./" + program
                                                       : " inside the sandbox; show its folder with --expose"));
    }
    options.tools = {"/proc/self/exe"};
    options.tools.insert(options.tools.end(), subject_.exposed().begin(), subject_.exposed().end());
    std::ranges::copy(suite_.description_files(), std::back_inserter(options.tools));
    options.ignored = {resolved_path(out_)};
    for (const Submission& submission : submissions) options.ignored.push_back(resolved_path(submission.source));
    return options;
  }

  /// `is_recalled` says whether it comes from an earlier run.
  Implementation row_for(const Task& task, bool& is_recalled) {
    const std::string print_of_work = is_interrupted() ? "" : task.grader.fingerprint_of(task.submission);
    if (std::optional<Implementation> recalled = task.book.recall(task.index, print_of_work)) {
      is_recalled = true;
      return std::move(*recalled);
    }
    try {
      if (is_interrupted() || has_broken_down_) return unreached(task);
      auto [row, is_final] = task.grader.grade(task.submission);
      if (row.unfinished) return unreached(task);
      row.name = printable(task.submission.name);
      row.profile += row.profile.empty() ? "" : ' ' + subject_.profile_source(suite_.setting());
      row.again = SubjectOptions::student_rerun_start(suite_);
      row.subject = subject_.rerun_tail();
      keep(task, is_final ? print_of_work : "", row);
      return std::move(row);
    } catch (const Interrupted&) {
      return unreached(task);
    } catch (const Error& error) {
      note_breakdown(error);
      return unreached(task);
    }
  }

  void keep(const Task& task, const std::string& print_of_work, const Implementation& row) {
    try {
      task.book.remember(task.index, print_of_work, row);
    } catch (const Error& error) {
      note_breakdown(error);
    }
  }

  void note_breakdown(const Error& error) {
    if (!has_broken_down_.exchange(true)) breakdown_ = error.what();
  }

  static Implementation unreached(const Task& task) {
    std::optional<Implementation> earlier = task.book.recall_any(task.index);
    if (!earlier) return unfinished(task.plan, "The run ended before this submission was graded.");
    earlier->unfinished = true;
    earlier->remarks.emplace_back("This grade is an earlier run's: the last run ended before it was redone.");
    return std::move(*earlier);
  }

  void show_progress(const Results& run, const Implementation& row, bool is_recalled) {
    const std::string outcome =
        row.problem.empty() ? describe_score(run, summarise(run, row)) : std::string(split_lines(row.problem).front());
    const std::lock_guard lock(progress_mutex_);
    print(concat('[', ++done_, '/', run.implementations.size(), "] ", row.name, ": ", outcome,
                 is_recalled ? " (from the earlier run; --fresh redoes it)\n" : "\n"),
          Outlet::Errors);
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  ResultsOptions reports_;
  Words sources_;
  std::string build_;
  std::optional<double> build_seconds_;
  std::optional<double> budget_;
  std::string out_ = "grades";
  bool fresh_ = false;
  bool no_sandbox_ = false;
  std::mutex progress_mutex_;
  std::size_t done_ = 0;
  std::atomic<bool> has_broken_down_ = false;
  std::string breakdown_;
};

}  // namespace

std::unique_ptr<Subcommand> grade_subcommand() { return std::make_unique<GradeSubcommand>(); }

}  // namespace assay
