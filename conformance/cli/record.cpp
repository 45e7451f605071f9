#include <algorithm>

#include "conformance/authoring/recording.hpp"
#include "conformance/cli/console.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"
#include "conformance/results/records.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {
namespace {

/// A program that prints an address or the time nearly always shows it by then.
constexpr int runs_that_must_agree = 3;

/// What becomes of one test.
struct Recording {
  enum class State { Unchanged, Written, Kept, Refused };

  State state = State::Unchanged;
  std::string message;
  Edits edits;
};

class RecordSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "record",
            .summary = "Write a folder's missing expectations from a trusted implementation",
            .details =
                "This is the one subcommand that writes into a suite. It shows what would change in the expectations "
                "that exist. "
                "A crash, a hang or an output that varies is never recorded. The exit status is 1 if a test is left as "
                "it was for "
                "either reason.\n\n"
                "  assay record tests --reference './model-solution'",
            .options = {
                source_.options(),
                {source_.reference_option(),
                 {"--then", "WORDS", "A step that follows the reference; may be repeated", &then_},
                 {"--force", "", "Replace the expectations that differ", &force_},
                 {"--timeout", "SECONDS", "The time for one program. Default: 10", RealNumber{&timeout_, 0.001, 86400}},
                 jobs_option(jobs_)}}};
  }

  Exit run() override {
    source_.load_for_recording();
    const SuiteInPlace& suite = *source_.in_place();
    const Language& language = source_.language();
    Stage stage = language.stages.front();
    if (!then_.empty()) stage.then.clear();
    for (const std::string& step : then_) stage.then.push_back(words_of_flag("--then", step));
    const Setting setting{language, stage, language.dialects.front().name, true};
    const std::unique_ptr<Reference> reference = source_.find_reference({});
    if (!reference) throw Error("the trusted implementation is missing; name it with --reference");
    if (suite.tests().empty()) throw Error(concat("found no program in ", source_.name()));

    catch_interrupts();
    Supervisors supervisors(jobs_.value_or(available_cores()));
    const ProcessSubject subject(reference->command(setting, nullptr), setting, supervisors, Limits().memory_bytes,
                                 std::nullopt);
    std::vector<Recording> recordings(suite.tests().size());
    parallel_for(recordings.size(), supervisors.count(), [&](std::size_t index) {
      if (suite.belongs(suite.tests()[index], "")) recordings[index] = record(suite.tests()[index], subject, setting);
    });
    return finish(recordings);
  }

 private:
  Recording record(const SuiteInPlace::Test& test, const Subject& subject, const Setting& setting) const {
    using State = Recording::State;
    const Case given = make_case(test.read.cases.front(), setting);
    const auto observe = [&] { return subject.observe(given, exact_profile(), timeout_.value_or(Limits().seconds)); };
    const Observation seen = observe();
    const Judgement judgement = judge(given, seen, setting, exact_profile());
    if (judgement.verdict == Verdict::Pass && test.read.lacks.empty()) return {};
    const auto refused = [&](std::string_view reason) {
      return Recording{State::Refused, concat(given.id, ": not recorded: ", reason, '\n')};
    };
    if (is_abnormal(judgement.verdict) || judgement.verdict == Verdict::Skipped) return refused(judgement.detail);
    if (seen.step > 0 && (!seen.is_last_step() || seen.ending != Ending::Exited)) return refused(judgement.detail);
    for (int run = 1; run < runs_that_must_agree; ++run) {
      const Observation again = observe();
      if (std::tie(again.ending, again.status, again.output) != std::tie(seen.ending, seen.status, seen.output) ||
          (seen.status != 0 && again.errors != seen.errors)) {
        return refused("its outcome varies from run to run");
      }
    }

    const std::string change =
        !test.read.is_stated ? "" : indent(describe_evidence(record_case(given), record_result(judgement, seen)), "  ");
    if (test.read.is_stated && !force_)
      return {State::Kept, concat(given.id, ": would change: ", judgement.detail, '\n', change)};
    try {
      return {State::Written, concat(given.id, test.read.is_stated ? ": replaced\n" : ": recorded\n", change),
              edits_to_expect(*source_.in_place(), test, seen, setting)};
    } catch (const Error& error) {
      return refused(error.what());
    }
  }

  Exit finish(const std::vector<Recording>& recordings) const {
    for (const Recording& recording : recordings) {
      apply_edits(*source_.in_place(), recording.edits);
      print(printable_lines(recording.message));
    }
    const auto count = [&](Recording::State state) { return std::ranges::count(recordings, state, &Recording::state); };
    const auto kept = count(Recording::State::Kept);
    const auto refused = count(Recording::State::Refused);
    print(concat("Layout ", source_.in_place()->layout().name, ": ", count(Recording::State::Written), " written, ",
                 count(Recording::State::Unchanged), " unchanged",
                 refused == 0 ? "" : concat(", ", refused, " not recorded"),
                 kept == 0 ? "" : concat(", ", kept, " would change under --force"), ".\n"));
    return kept + refused == 0 ? Exit::Success : Exit::Failure;
  }

  LanguageOptions source_;
  Words then_;
  bool force_ = false;
  std::optional<double> timeout_;
  std::optional<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Subcommand> record_subcommand() { return std::make_unique<RecordSubcommand>(); }

}  // namespace assay
