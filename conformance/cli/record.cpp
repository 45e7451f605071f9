#include <algorithm>

#include "conformance/authoring/recording.hpp"
#include "conformance/cli/console.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"

namespace assay {
namespace {

std::string describe_recording(const Recording& recording) {
  using State = Recording::State;
  if (recording.state == State::Unchanged) return "";
  if (recording.state == State::Refused) return concat(recording.id, ": not recorded: ", recording.reason, '\n');
  if (!recording.difference) return recording.id + ": recorded\n";
  return concat(recording.id, recording.state == State::Kept ? ": would change: " + recording.reason : ": replaced",
                '\n', indent(describe_evidence(recording.difference->first, recording.difference->second), "  "));
}

class RecordSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "record",
            .summary = "Write a folder's missing expectations from a trusted implementation",
            .details =
                "This is the one subcommand that writes into a suite. It writes a test only if the reference then "
                "passes it, so "
                "never a crash, a hang or an output that varies. It shows what would change in the expectations that "
                "exist. The exit status is 1 if a test is left as it was for either reason.\n\n"
                "  assay record tests --reference './model-solution'",
            .options = {source_.options(),
                        {source_.reference_option(),
                         {"--then", "WORDS", "A step that follows the reference; may be repeated", &then_},
                         {"--force", "", "Replace the expectations that differ", &force_},
                         {"--with-wording", "",
                          "Record the text of each error too, so that an implementation must use the same words",
                          &with_wording_},
                         {"--timeout", "SECONDS", "The time for one program. Default: as for assay run",
                          RealNumber{&timeout_, 0.001, 86400}},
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
    return finish(record_suite(suite, {reference->command(setting, nullptr), stage, force_, with_wording_, timeout_,
                                       jobs_.value_or(available_cores())}));
  }

 private:
  Exit finish(const std::vector<Recording>& recordings) const {
    write_recordings(*source_.in_place(), recordings);
    for (const Recording& recording : recordings) print(printable_lines(describe_recording(recording)));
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
  bool with_wording_ = false;
  std::optional<double> timeout_;
  std::optional<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Subcommand> record_subcommand() { return std::make_unique<RecordSubcommand>(); }

}  // namespace assay
