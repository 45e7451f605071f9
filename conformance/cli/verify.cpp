#include <set>

#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/coverage/measure.hpp"
#include "conformance/coverage/verification.hpp"
#include "conformance/report/coverage/coverage_summary.hpp"
#include "conformance/run/filing_by_trace.hpp"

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
                         source_.exclude_option(),
                         {"--dialect", "DIALECT", "The dialect that --reference implements", &dialect_},
                         jobs_option(jobs_)}}};
  }

  Exit run() override {
    source_.load();
    const Language& language = source_.language();
    const Suite& suite = source_.suite();
    const std::size_t jobs = jobs_.value_or(available_cores());
    std::unique_ptr<Reference> reference =
        source_.find_reference({.dialect = source_.dialect_for(dialect_), .jobs = jobs});
    if (reference && !reference->is_a_process() && !source_.spec_file().empty()) reference.reset();
    if (reference && !source_.spec_file().empty())
      file_by_traces(source_.suite(), settings_of(language).front(), *reference, jobs);
    const TracedSuite traced = reference ? trace_suite(suite, settings_of(language), *reference, jobs) : TracedSuite();
    Words found = language.spec.markdown.empty() ? Words()
                                                 : (language.spec.has_own_notation ? find_gaps(suite, language, traced)
                                                                                   : gaps_in_document(traced));
    const auto add = [&](const Words& more) { found.insert(found.end(), more.begin(), more.end()); };
    std::string how = "with no reference to check them against";
    if (reference) {
      add(find_unsound_cases(traced));
      add(find_mutant_gaps(reference->mutants(), language));
      how = (std::ranges::any_of(traced, &TracedPlan::has_traces) ? "traced by " : "checked against ") +
            reference->description();
    }
    const Words ids = names_of(suite, &CaseDefinition::id);
    Words warnings = find_weak_cases(suite, language);
    warnings.insert(warnings.end(), source_.stray_tags().begin(), source_.stray_tags().end());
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
  /// The same as `assay coverage` finds.
  Words gaps_in_document(const TracedSuite& traced) const {
    const Language& language = source_.language();
    Coverage coverage = std::ranges::any_of(traced, &TracedPlan::has_traces)
                            ? coverage_by_traces(traced, language, true)
                            : coverage_by_tags(source_.suite(), language);
    check_phases(coverage, source_.suite(), language);
    const CoverageSummary findings(coverage);
    Words gaps;
    for (const Obligation* gap : findings.gaps)
      gaps.push_back(
          concat(gap->kind == Kind::Behaviour ? "rule " : "obligation ", gap->id, ' ', findings.lack_of(*gap)));
    return gaps;
  }

  LanguageOptions source_;
  std::string dialect_;
  std::optional<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Subcommand> verify_subcommand() { return std::make_unique<VerifySubcommand>(); }

}  // namespace assay
