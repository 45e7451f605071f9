#include <random>

#include <fmt/core.h>

#include "conformance/cli/console.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "fuzz/cli/fuzz_rig.hpp"
#include "fuzz/cli/subcommands.hpp"
#include "fuzz/loop/campaign.hpp"

namespace assay {
namespace {

constexpr double default_fuzz_seconds = 60;

class FuzzSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "fuzz",
            .summary = "Generate programs, and report where an implementation differs from the reference",
            .details =
                "Each finding is reduced, attributed to a rule, and saved at once as a case file, which assay run "
                "--cases takes. "
                "Ctrl-C keeps the findings.\n\n"
                "  assay fuzz slice --time 30 -- ./mine",
            .options = {suite_.setting_options(),
                        suite_.judging_options(),
                        {suite_.reference_option()},
                        {{"--seed", "N", "The same seed gives the same programs. Default: a random one, which is shown",
                          WholeNumber{&seed_, 0, UINT64_MAX}},
                         {"--time", "SECONDS", "When to stop. Default: 60, or never with --count",
                          RealNumber{&seconds_, 0.001, 1e9}},
                         {"--count", "N", "Stop after this many programs", WholeNumber{&count_, 1, INT64_MAX}},
                         {"--max-findings", "N", "Stop after this many findings",
                          WholeNumber{&most_findings_, 1, INT32_MAX}},
                         {"--out", "DIR", "Where findings are saved. Default: findings", &folder_}},
                        subject_.options(),
                        {subject_.sandbox_option()}},
            .command = &subject_.command,
            .needs_command = true};
  }

  Exit run() override {
    suite_.load(subject_.jobs());
    const generation::Generator generate = suite_.needed_reference().generator();
    if (generate == nullptr) throw Error(suite_.language().name + " has no generator of programs, which fuzzing needs");
    check_writable(Path(folder_) / "finding.toml");
    catch_interrupts();
    const FuzzRig rig(suite_, subject_, fuzz::steps_for_a_sample);

    const Palette palette = palette_for(Outlet::Output);
    fuzz::CampaignOptions options = campaign_options();
    print(concat(rig.introduction("Fuzzing", palette), "Seed: ", options.seed, '\n'));
    const Stopwatch clock;
    ProgressLine progress;
    if (progress.is_live())
      options.on_progress = [&](const fuzz::Progress& now) { progress.show(describe_progress(now, clock)); };
    options.on_finding = [&](const fuzz::Finding& finding) {
      const Path file = fuzz::save_finding(finding, suite_.setting(), folder_);
      progress.clear();
      print(rig.describe_finding(finding, file, palette));
    };

    const fuzz::CampaignResult result = fuzz::run_campaign(generate, rig.bench(), options);
    progress.clear();
    if (result.progress.ran == 0 && !is_interrupted())
      throw Error("no program could be run; allow more with --time or --count");
    print(concat('\n', list_findings(result.findings, rig),
                 result.findings.empty() ? palette.green("PASS") : palette.red("FAIL"), "  ",
                 describe_progress(result.progress, clock),
                 result.findings.empty() ? "" : ", saved in " + printable(folder_), ".\n"));
    return result.findings.empty() ? Exit::Success : Exit::Failure;
  }

 private:
  fuzz::CampaignOptions campaign_options() const {
    fuzz::CampaignOptions options{.seed = seed_ ? *seed_ : std::random_device()(), .jobs = subject_.jobs()};
    options.programs = count_.value_or(options.programs);
    options.most_findings = most_findings_.value_or(options.most_findings);
    options.seconds = seconds_.value_or(count_ ? options.seconds : default_fuzz_seconds);
    return options;
  }

  static std::string describe_progress(const fuzz::Progress& progress, const Stopwatch& clock) {
    return fmt::format("{} in {:.1f} s, {} failing; {}", count_of(progress.ran, "program"), clock.seconds(),
                       progress.failed, count_of(progress.findings, "finding"));
  }

  static std::string list_findings(std::vector<fuzz::Finding> findings, const FuzzRig& rig) {
    std::ranges::stable_sort(findings, std::greater(), &fuzz::Finding::programs);
    std::string text;
    for (const fuzz::Finding& finding : findings) {
      text += concat(align_right(count_of(finding.programs, "program"), 16), "  ",
                     fit(verdicts.of(finding.trial.verdict()), 14), rig.cause_of(finding), '\n');
    }
    return text;
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  std::optional<std::uint64_t> seed_;
  std::optional<double> seconds_;
  std::optional<std::uint64_t> count_;
  std::optional<std::uint64_t> most_findings_;
  std::string folder_ = "findings";
};

}  // namespace

std::unique_ptr<Subcommand> fuzz_subcommand() { return std::make_unique<FuzzSubcommand>(); }

}  // namespace assay
