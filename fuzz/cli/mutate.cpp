#include <random>

#include "conformance/cli/installation.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/mutation/mutation_formats.hpp"
#include "fuzz/cli/subcommands.hpp"
#include "fuzz/mutate/mutation_run.hpp"

namespace assay {
namespace {

constexpr double default_mutation_seconds = 300;
constexpr std::size_t max_source_bytes = 4 * mebibyte;

class MutateSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {
        .name = "mutate",
        .summary = "Find the bugs that a suite would miss, and write tests that catch them",
        .details =
            "It makes small changes to a copy of the reference's source, and runs the suite on each of these mutants "
            "in "
            "the sandbox. For a mutant that passes, it looks for a program on which the mutant differs from the "
            "reference, and "
            "saves that as a case file. It exits 1 if it finds one. Ctrl-C keeps the results so far.\n\n"
            "  assay mutate tests --reference 'python3 model.py' --source model.py\n"
            "  assay mutate tests --reference ./interp --source src/*.c --build make",
        .options = {
            suite_.setting_options(),
            suite_.judging_options(),
            suite_.filter_options(),
            {suite_.reference_option(),
             {"--source", "FILE...", "The reference's source files to change", &sources_},
             {"--build", "COMMAND", "A shell command that builds the reference, in a copy of the current folder",
              &build_},
             {"--time", "SECONDS", "When to stop, after the first build. Default: 300",
              RealNumber{&seconds_, 0.001, 1e9}},
             {"--seed", "N", "The same seed gives the same mutants and programs. Default: a random one, which is shown",
              WholeNumber{&seed_, 0, UINT64_MAX}},
             {"--out", "DIR", "Where new tests are saved. Default: new-tests", &folder_},
             {"--fail-under", "PERCENT", "Exit 1 only if the suite kills less than this share of the mutants",
              RealNumber{&least_percent_, 0, 100}}},
            subject_.options(),
            {reports_.option(), {"--verbose", "", "Show every mutant that survived", &report_.every_failure}}}};
  }

  Exit run() override {
    if (sources_.empty()) throw Error("name the reference's source files with --source");
    if (folder_.empty()) throw Error("--out needs a folder's name");
    suite_.has_findings = true;
    suite_.may_run_reference = false;
    suite_.load(subject_.jobs());
    fuzz::WorkspaceRequest request = workspace_request();
    reports_.check();
    check_writable(Path(folder_) / "test.toml");
    catch_interrupts();

    Supervisors supervisors(subject_.jobs());
    subject_.sandboxed = true;
    const std::optional<Sandbox> sandbox =
        subject_.make_sandbox(suite_, supervisors, "mutants cannot be run without one");
    const std::uint64_t seed = seed_ ? *seed_ : std::random_device()();
    const std::string reference = shell_command(request.command.words);
    print(concat("Mutating ", reference, ". Seed: ", seed, '\n'), reports_.outlet());
    ProgressLine progress;
    progress.show("Checking the reference...");
    const fuzz::Workspace workspace(std::move(request), suite_.setting(), supervisors, *sandbox);
    MutationResults results =
        fuzz::run_mutation(workspace, required_cases(), suite_.own_suite(), suite_.setting(),
                           {seed, seconds_.value_or(default_mutation_seconds), subject_.jobs(), folder_,
                            [&](const std::string& text) { progress.show_or_log(text); }});
    progress.clear();
    const MutantCounts counts = results.counts();
    if (counts.killed + counts.killed_by_new_tests == 0 && !is_interrupted()) {
      throw Error(concat("none of the ", count_of(results.mutants.size(), "mutant"),
                         " tried both built and differed from the reference; "
                         "allow more with --time, and check that --reference runs what is made from --source"));
    }
    results.suite = printable(suite_.name());
    results.reference = reference;
    results.run_new_tests =
        concat(shell_command(suite_.rerun_words()), ' ', shell_command({"--cases", folder_}), " -- COMMAND");
    reports_.write(results, report_);
    const bool passes =
        least_percent_ ? counts.percent_of_built(counts.killed) >= *least_percent_ : counts.killed_by_new_tests == 0;
    return passes ? Exit::Success : Exit::Failure;
  }

 private:
  fuzz::WorkspaceRequest workspace_request() const {
    const auto* reference = dynamic_cast<const CommandReference*>(suite_.reference());
    if (reference == nullptr) throw Error("give the command that runs the reference with --reference");
    fuzz::WorkspaceRequest request{.command = reference->as_given(),
                                   .build = build_,
                                   .left_out = {resolved_path(folder_)},
                                   .probes = suite_.probes(),
                                   .calibration = subject_.calibration_request(suite_.language())};
    request.command.origin = resolved_path(request.command.origin);
    request.command.memory_bytes = subject_.memory_bytes();
    for (const std::string& name : sources_) {
      const Path path = resolved_path(name);
      if (std::ranges::count(request.sources, path, &fuzz::SourceFile::path) > 0) continue;
      request.sources.push_back({path, read_bytes(name, max_source_bytes),
                                 fuzz::source_language_of(name, shared_folder() / "spec/source-languages.toml")});
    }
    return request;
  }

  Cases required_cases() const {
    Cases cases;
    for (const PlannedCase& planned : suite_.plan().cases) {
      Case given = make_case(*planned.definition, suite_.setting());
      if (applies_to(*planned.definition, suite_.setting().dialect) && (given.required || suite_.setting().strict))
        cases.push_back(std::move(given));
    }
    if (cases.empty()) throw Error("no required test is selected");
    return cases;
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  ReportRequests<MutationResults> reports_{mutation_formats()};
  ReportOptions report_;
  Words sources_;
  std::string build_;
  std::optional<double> seconds_;
  std::optional<double> least_percent_;
  std::optional<std::uint64_t> seed_;
  std::string folder_ = "new-tests";
};

}  // namespace

std::unique_ptr<Subcommand> mutate_subcommand() { return std::make_unique<MutateSubcommand>(); }

}  // namespace assay
