#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/subject_options.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/coverage/verification.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/run/runner.hpp"

namespace assay {
namespace {

Words failures_of_outside_reference(const Suite& suite, const Language& language, std::size_t jobs) {
  const bool takes_dialect = has_text(join(language.reference, " "), "{dialect}");
  const bool takes_stage = has_text(join(language.reference, " "), "{stage}");
  catch_interrupts();
  Supervisors supervisors(jobs);
  Words lines;
  for (Setting& setting : settings_of(language)) {
    if ((!takes_dialect && setting.dialect != default_dialect) ||
        (!takes_stage && &setting.stage != &language.stages.front()))
      continue;
    setting.strict = true;
    ProcessSubject subject(reference_command(setting), language.extension, supervisors, Limits().memory_bytes,
                           std::nullopt);
    const Plan plan = make_plan(definitions_of(suite, setting), setting);
    const Calibration calibration = calibrate(subject, choose_probes(suite, setting), setting, {.jobs = jobs});
    const Implementation tested = run_plan(plan, subject, calibration, {.jobs = jobs});
    if (is_interrupted()) throw Interrupted();
    if (!tested.problem.empty())
      throw Error("the reference runs no valid program.\n" + indent(calibration.failure, "  | "));
    for (std::size_t index = 0; index < plan.cases.size(); ++index) {
      const CaseResult& result = tested.cases[index];
      if (!is_failure(result.verdict) && !result.unrun) continue;
      lines.push_back(describe_unsound(plan.cases[index].given, setting, "the reference fails it: " + result.detail));
    }
  }
  return lines;
}

class VerifySubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "verify",
            .summary = "Check a language's suite itself",
            .details =
                "Every obligation must have a case, and the reference must pass them all. With a built-in reference, "
                "each case "
                "must also exercise what it is filed under, have at most one fault, and, if it is required, lean on no "
                "optional "
                "choice; and every obligation must have a mutant.",
            .options = {{language_operand(language_name_), jobs_option(jobs_)}}};
  }

  Exit run() override {
    const Language language = find_language(language_name_);
    const Suite suite = load_suite(language);
    const std::size_t jobs = jobs_.value_or(available_cores());
    Words found = find_gaps(suite, language);
    const auto add = [&](const Words& more) { found.insert(found.end(), more.begin(), more.end()); };
    std::string how = "with no reference to check them against";
    if (const BuiltIn* built_in = find_built_in(language)) {
      add(find_unsound_cases(trace_suite(suite, settings_of(language), built_in->interpreter(), jobs)));
      add(find_mutant_gaps(built_in->mutants(), language));
      how = "traced by the reference in every stage and dialect";
    } else if (!language.reference.empty()) {
      add(failures_of_outside_reference(suite, language, jobs));
      how = "checked against " + shell_command(language.reference);
    }
    for (const std::string& line : found) print(printable(line) + '\n');
    if (has_text(join(found, "\n"), "the reference fails it")) {
      print(concat("To see how the reference fails a case: ", shell_command({program_name(), "run", language_name_}),
                   " --strict --case ID\n"));
    }
    print(concat(language.name, ": ", count_of(suite.size(), "case"), ", ", how, "; ", count_of(found.size(), "fault"),
                 ".\n"));
    return found.empty() ? Exit::Success : Exit::Failure;
  }

 private:
  std::string language_name_;
  std::optional<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Subcommand> verify_subcommand() { return std::make_unique<VerifySubcommand>(); }

}  // namespace assay
