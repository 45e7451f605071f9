#include "conformance/cli/console.hpp"
#include "conformance/process/interrupt.hpp"
#include "fuzz/cli/fuzz_setup.hpp"
#include "fuzz/cli/subcommands.hpp"
#include "fuzz/loop/campaign.hpp"
#include "fuzz/loop/triage.hpp"

namespace assay {
namespace {

/// A file in the wrong encoding, say, would otherwise be a mystery.
std::string aside(const Prediction& prediction) {
  return prediction.complaint.empty() ? ""
                                      : concat(" (the reference rejects it: ", printable(prediction.complaint), ')');
}

class ReduceSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "reduce",
            .summary = "Shrink a program on which an implementation differs from the reference",
            .details =
                "The smallest program with the same verdict goes to standard output, and its explanation to standard "
                "error. FILE "
                "is not changed. The exit status is 1 if there is a difference to shrink, and 0 if there is none.\n\n"
                "  assay reduce slice big.slice -- ./mine > small.slice",
            .options = {suite_.setting_options(),
                        suite_.judging_options(),
                        {suite_.reference_option()},
                        {{"FILE", "",
                          "The program; or the id or the file of a case, which keeps its prelude and its arguments",
                          &file_},
                         {"--arg", "WORD",
                          "A word to place before the program's file, written --arg=-v; may be repeated", &input_.args},
                         {"--stdin", "FILE", "The program's standard input", &input_file_},
                         {"--time", "SECONDS", "When to settle for the smallest so far. Default: 300",
                          RealNumber{&seconds_, 0.001, 1e9}},
                         {"--out", "DIR", "Also save the result there, as a case file", &folder_},
                         {"--rule", "ID", "The rule to file that case under. Default: the likeliest", &rule_}},
                        subject_.options(),
                        {subject_.sandbox_option()}},
            .command = &subject_.command,
            .needs_command = true};
  }

  Exit run() override {
    suite_.has_findings = true;
    suite_.load(subject_.jobs());
    const Specification& spec = suite_.language().spec;
    if (!rule_.empty() && spec.find_rule(rule_) == nullptr)
      throw Error(unknown("rule", rule_, names_of(spec.rules, &Rule::id)));
    if (!folder_.empty()) check_writable(Path(folder_) / "finding.toml");
    const auto is_meant = [&](const CaseDefinition& definition) {
      std::error_code ignored;
      return definition.id == file_ || (definition.input.path.ends_with(Path(file_).filename().string()) &&
                                        std::filesystem::equivalent(definition.place.file, file_, ignored));
    };
    if (const auto known = std::ranges::find_if(suite_.own_suite(), is_meant);
        known != suite_.own_suite().end() && known->input.program) {
      const Words args = input_.args;
      input_ = known->input;
      if (!args.empty()) input_.args = args;
    } else {
      input_.program = read_bytes(file_, max_value_bytes);
    }
    if (!input_file_.empty()) input_.standard_input = read_bytes(input_file_, max_value_bytes);

    catch_interrupts();
    const FuzzSetup setup(suite_, subject_, steps_to_allow());
    const Palette palette = palette_for(Outlet::Errors);
    print(setup.introduction("Reducing for", palette), Outlet::Errors);
    Prediction prediction = setup.comparer().oracle(input_);
    if (!prediction.doubt.empty())
      throw Error(
          concat("the reference cannot settle what ", file_, " must do: ", prediction.doubt, aside(prediction)));
    PairedRun paired = setup.comparer().run(std::move(prediction), true);
    if (paired.verdict() == Verdict::Skipped) throw Error(concat("cannot run ", file_, ": ", paired.judgement.detail));
    if (paired.verdict() == Verdict::Pass) {
      print(concat("There is nothing to reduce: the command agrees with the reference on ", printable(file_),
                   aside(paired.prediction), ".\n"),
            Outlet::Errors);
      return Exit::Success;
    }

    const fuzz::Finding finding = reduce(paired, setup.comparer());
    const Path saved = folder_.empty() ? Path() : fuzz::file_of(finding, folder_);
    const std::string_view program = finding.as_case().program();
    print(concat(setup.describe_finding(finding, saved, palette), "\nReduced from ",
                 count_of(input_.program->size(), "byte"), " to ", program.size(), ".\n"),
          Outlet::Errors);
    print_exactly(program);
    if (!folder_.empty()) fuzz::save_finding(finding, suite_.setting(), folder_);
    return Exit::Failure;
  }

 private:
  /// A step of reduction may make a loop endless, so candidates get little more than the program itself needs.
  std::int64_t steps_to_allow() const {
    if (suite_.needed_reference().is_a_process()) return ample_steps;
    const TracedRun run =
        suite_.needed_reference().run(suite_.setting(), {.input = input_, .expectations = {{}}}, ample_steps);
    return steps_for_a_sample + std::min(ample_steps, 2 * run.steps);
  }

  fuzz::Finding reduce(const PairedRun& paired, const Comparer& comparer) const {
    const Stopwatch clock;
    ProgressLine progress;
    const auto should_stop = [&] {
      progress.show(concat("Reducing, ", static_cast<int>(clock.seconds()), " s; Ctrl-C keeps the smallest so far"));
      return clock.seconds() >= seconds_.value_or(300);
    };
    std::optional<Shrunk> shrunk = shrink(paired, comparer, SIZE_MAX, should_stop);
    if (!shrunk)
      throw Error(concat("the command's outcome on ", file_, " varies from run to run, so it cannot be reduced"));
    if (!rule_.empty()) return fuzz::make_finding(std::move(shrunk->paired), suite_.setting(), "", rule_);
    return fuzz::Triage(comparer, subject_.jobs()).place(std::move(*shrunk), should_stop).finding;
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  std::string file_;
  Input input_;
  std::string input_file_;
  std::optional<double> seconds_;
  std::string folder_;
  std::string rule_;
};

}  // namespace

std::unique_ptr<Subcommand> reduce_subcommand() { return std::make_unique<ReduceSubcommand>(); }

}  // namespace assay
