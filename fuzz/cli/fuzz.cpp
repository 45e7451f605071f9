#include <random>

#include <fmt/format.h>

#include "conformance/cli/console.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/common/spread.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "fuzz/cli/findings_report.hpp"
#include "fuzz/cli/fuzz_setup.hpp"
#include "fuzz/cli/subcommands.hpp"
#include "fuzz/corpus/corpus_source.hpp"
#include "fuzz/loop/campaign.hpp"

namespace assay {
namespace {

constexpr double default_fuzz_seconds = 60;

class FuzzSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {
        .name = "fuzz",
        .summary = "Generate programs, and report where an implementation differs from the reference",
        .details =
            "With a folder of tests and --reference, it edits the tests and keeps what the reference accepts; both "
            "sides then run in the sandbox. "
            "Each finding is reduced, given its cause, and saved at once as a case file, which assay run --cases "
            "takes. Ctrl-C keeps the findings.\n\n"
            "  assay fuzz slice --time 30 -- ./mine\n"
            "  assay fuzz tests --reference ./trusted -- ./mine",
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
                    {subject_.sandbox_option(),
                     {"--no-sandbox", "",
                      "Run made-up programs with all your rights, though the reference is a command", &no_sandbox_}},
                    baseline_.options(),
                    reports_.options()},
        .command = &subject_.command,
        .needs_command = true};
  }

  Exit run() override {
    if (folder_.empty()) throw Error("--out needs a folder's name");
    suite_.has_findings = true;
    suite_.load(subject_.jobs());
    const Setting& setting = suite_.setting();
    if (subject_.sandboxed && no_sandbox_) throw Error("give --sandbox or --no-sandbox, not both");
    if (suite_.needed_reference().is_a_process() && !no_sandbox_) {
      subject_.sandboxed = true;
      subject_.way_out = "to run made-up programs with all your rights instead, pass --no-sandbox";
    }
    Results results = blank_results(make_plan(suite_.own_suite(), {}, setting));
    results.implementations.push_back(
        {.again = concat(subject_.rerun_start(suite_), ' ', shell_command({"--cases", folder_})),
         .subject = subject_.rerun_tail()});
    reports_.check(results);
    baseline_.load(results);
    Words outputs = reports_.files();
    outputs.push_back(baseline_.out());
    check_outputs(outputs);
    check_writable(Path(folder_) / "finding.toml");
    catch_interrupts();
    const FuzzSetup setup(suite_, subject_, steps_for_a_sample);
    const Stopwatch clock;
    const fuzz::CampaignResult campaign = search(setup);
    if (campaign.progress.ran == 0 && !is_interrupted())
      throw Error("no program could be run; allow more with --time or --count");

    const Palette palette = palette_for(reports_.outlet());
    const bool passes = campaign.progress.findings == 0 || baseline_.writes();
    print(
        concat('\n', list_findings(campaign.findings, setup), describe_reach(campaign.progress, setting.language.spec),
               passes ? palette.green("PASS") : palette.red("FAIL"), "  ",
               describe_progress(campaign.progress, clock.seconds()),
               campaign.progress.findings == 0 || !unsaved_.empty() ? "" : ", saved in " + printable(folder_), ".\n"),
        reports_.outlet());
    add_findings(results, campaign, setup);
    hold_to_baseline(results, campaign);
    attempt_all({[&] { reports_.write(results, false); }, [&] { baseline_.save(); }});
    if (!unsaved_.empty()) throw Error(unsaved_);
    return passes ? Exit::Success : Exit::Failure;
  }

 private:
  fuzz::CampaignResult search(const FuzzSetup& setup) {
    const Setting& setting = suite_.setting();
    const Outlet outlet = reports_.outlet();
    const Palette palette = palette_for(outlet);
    fuzz::CampaignOptions options = campaign_options();
    if (const Baseline* baseline = baseline_.baseline()) options.known = known_findings(*baseline, setting, folder_);
    print(concat(setup.introduction("Fuzzing", palette), setup.describe_reference(), "Seed: ", options.seed, '\n'),
          outlet);
    std::filesystem::create_directories(folder_);

    const Stopwatch clock;
    ProgressLine progress;
    progress.show("Learning the language from the suite...");
    const std::string doubt = doubt_of_reference();
    progress.clear();
    print(doubt, outlet);
    const std::unique_ptr<fuzz::ProgramSource> source = make_source(setup, options.seconds / 3);
    options.seconds = std::max(options.seconds - clock.seconds(), options.seconds / 2);
    if (progress.is_live())
      options.on_progress = [&](const fuzz::Progress& now) { progress.show(describe_progress(now, clock.seconds())); };
    options.on_finding = [&](const fuzz::Finding& finding) {
      progress.clear();
      print(setup.describe_finding(finding, fuzz::file_of(finding, folder_), palette), outlet);
      try {
        fuzz::save_finding(finding, setting, folder_);
      } catch (const Error& error) {
        unsaved_ = error.what();
      }
    };
    return fuzz::run_campaign(*source, setup.comparer(), options);
  }

  /// A line if an outside reference fails some of the suite, as when the two commands are exchanged.
  std::string doubt_of_reference() const {
    constexpr std::size_t most_tried = 60;
    const Reference& trusted = suite_.needed_reference();
    if (!trusted.is_a_process()) return "";
    const Setting& setting = suite_.setting();
    const std::vector<const CaseDefinition*> tried =
        spread_over(definitions_of(suite_.own_suite(), setting), most_tried);
    Words failed(tried.size());
    parallel_for(tried.size(), subject_.jobs(), [&](std::size_t at) {
      const Case given = make_case(*tried[at], setting);
      const Observation seen = trusted.run(setting, given, steps_for_a_sample).seen;
      const bool is_cut_short = seen.is_slow_failure() || seen.ending == Ending::OutputLimit;
      if (given.required && !is_cut_short && is_failure(judge(given, seen, setting, trusted.profile(setting)).verdict))
        failed[at] = given.id;
    });
    std::erase(failed, "");
    return failed.empty() ? ""
                          : concat("Warning: the reference fails ", failed.size(), " of ", tried.size(),
                                   " cases of the suite, so a finding may be its fault: ", some_of(failed, 3), ".\n");
  }

  std::unique_ptr<fuzz::ProgramSource> make_source(const FuzzSetup& setup, double seconds) const {
    if (const generation::Generator generate = suite_.needed_reference().generator())
      return std::make_unique<fuzz::GeneratorSource>(generate, suite_.setting());
    fuzz::corpus::LearningOptions learning{.jobs = subject_.jobs(), .seconds = seconds};
    // A function that no test calls may do anything, so it is tried in the sandbox only.
    if (subject_.sandboxed) {
      learning.word_files = suite_.needed_reference().command(suite_.setting(), nullptr).paths();
      learning.specification = suite_.language().spec.markdown;
    }
    return std::make_unique<fuzz::CorpusSource>(suite_.own_suite(), suite_.setting(), setup.comparer().oracle,
                                                learning);
  }

  void hold_to_baseline(Results& results, const fuzz::CampaignResult& campaign) {
    Baseline* baseline = baseline_.baseline();
    if (baseline == nullptr) return;
    const auto is_mended = [&](const auto& entry) {
      return std::ranges::none_of(campaign.findings,
                                  [&](const fuzz::Finding& finding) { return finding.as_case().id == entry.first; });
    };
    Words mended;
    for (const auto& entry : baseline->findings) {
      if (is_mended(entry) && !is_interrupted()) mended.push_back(entry.first);
    }
    if (!mended.empty()) {
      print(concat("Note: these findings of the baseline no longer fail, or are one bug with another: ",
                   printable(some_of(mended)),
                   baseline_.writes() ? ". They were taken out.\n" : ". --write-baseline takes them out.\n"),
            reports_.outlet());
    }
    for (const std::string& id : mended) {
      baseline->findings.erase(id);
      baseline->failures.erase(id);
    }
    // The suite was not run, so none of its entries is stale.
    Words ids;
    for (const auto& [id, remark] : baseline->failures) ids.push_back(id);
    for (const fuzz::Finding& finding : campaign.findings) {
      if (!finding.is_known) baseline->findings[finding.as_case().id] = fuzz::case_file_of(finding, suite_.setting());
    }
    baseline_.apply(results, ids);
    if (baseline_.writes()) results.implementations.front().causes.clear();
  }

  fuzz::CampaignOptions campaign_options() const {
    fuzz::CampaignOptions options{.seed = seed_ ? *seed_ : std::random_device()(), .jobs = subject_.jobs()};
    options.programs = count_.value_or(options.programs);
    options.most_findings = most_findings_.value_or(options.most_findings);
    options.seconds = seconds_.value_or(count_ ? options.seconds : default_fuzz_seconds);
    return options;
  }

  static std::string list_findings(std::vector<fuzz::Finding> findings, const FuzzSetup& setup) {
    std::ranges::stable_sort(findings, std::greater(), &fuzz::Finding::programs);
    std::string text;
    for (const fuzz::Finding& finding : findings) {
      text += concat(align_right(count_of(finding.programs, "program"), 16), "  ",
                     fit(verdicts.of(finding.paired.verdict()), 14), setup.cause_of(finding),
                     finding.is_known ? " (in the baseline)" : "", '\n');
    }
    return text;
  }

  SuiteOptions suite_;
  SubjectOptions subject_;
  BaselineOptions baseline_;
  ResultsOptions reports_;
  bool no_sandbox_ = false;
  std::string unsaved_;  // Why a finding could not be saved.
  std::optional<std::uint64_t> seed_;
  std::optional<double> seconds_;
  std::optional<std::uint64_t> count_;
  std::optional<std::uint64_t> most_findings_;
  std::string folder_ = "findings";
};

}  // namespace

std::unique_ptr<Subcommand> fuzz_subcommand() { return std::make_unique<FuzzSubcommand>(); }

}  // namespace assay
