#include <set>

#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/coverage/verification.hpp"

namespace assay {
namespace {

class VerifySubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "verify",
            .summary = "Check a language's suite itself",
            .details =
                "Every obligation must have a case, and the reference must pass them all. With a reference that gives "
                "traces, each case must also exercise what it is filed under, have at most one fault, and, if it is "
                "required, lean on no optional choice. If the language has mutants, every obligation must have one.",
            .options = {source_.options(),
                        {source_.milestone_option(),
                         source_.reference_option(),
                         {"--dialect", "DIALECT", "The dialect that --reference implements", &dialect_},
                         jobs_option(jobs_)}}};
  }

  Exit run() override {
    source_.load();
    const Language& language = source_.language();
    const Suite& suite = source_.suite();
    const std::size_t jobs = jobs_.value_or(available_cores());
    const std::unique_ptr<Reference> reference =
        source_.find_reference({.dialect = source_.dialect_for(dialect_), .jobs = jobs});
    const TracedSuite traced = reference ? trace_suite(suite, settings_of(language), *reference, jobs) : TracedSuite();
    Words found = language.spec.markdown.empty() ? Words() : find_gaps(suite, language, traced);
    const auto add = [&](const Words& more) { found.insert(found.end(), more.begin(), more.end()); };
    std::string how = "with no reference to check them against";
    if (reference) {
      add(find_unsound_cases(traced));
      add(find_mutant_gaps(reference->mutants(), language));
      how = (std::ranges::any_of(traced, &TracedPlan::has_traces) ? "traced by " : "checked against ") +
            reference->description();
    }
    const Words ids = names_of(suite, &CaseDefinition::id);
    const Words warnings = find_weak_cases(suite, language);
    for (const std::string& line : warnings) print(concat("Warning: ", printable(line), '\n'));
    for (const std::string& line : found) print(printable(line) + '\n');
    if (has_text(join(found, "\n"), "the reference fails it")) {
      print(concat("To see how the reference fails a case: ", shell_command({program_name(), "run", source_.name()}),
                   " --strict --case ID\n"));
    }
    print(concat(language.name, ": ", count_of(std::set(ids.begin(), ids.end()).size(), "case"), ", ", how, "; ",
                 count_of(found.size(), "fault"), warnings.empty() ? "" : ", " + count_of(warnings.size(), "warning"),
                 ".\n"));
    return found.empty() ? Exit::Success : Exit::Failure;
  }

 private:
  LanguageOptions source_;
  std::string dialect_;
  std::optional<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Subcommand> verify_subcommand() { return std::make_unique<VerifySubcommand>(); }

}  // namespace assay
