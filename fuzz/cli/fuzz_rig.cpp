#include "fuzz/cli/fuzz_rig.hpp"

#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"
#include "conformance/results/records.hpp"
#include "conformance/results/summary.hpp"

namespace assay {

FuzzRig::FuzzRig(SuiteOptions& suite, const SubjectOptions& options, std::int64_t steps)
    : suite_(suite),
      options_(options),
      supervisors_(options.jobs()),
      subject_(options.make_subject(suite, supervisors_)) {
  if (const auto sandbox =
          suite.needed_reference().is_a_process() ? options.make_sandbox(suite, supervisors_, "") : std::nullopt) {
    suite.confine_reference(*sandbox);
  }
  oracle_ = make_oracle(suite.needed_reference(), suite.own_suite(), suite.setting(), steps);
  calibration_ = calibrate(*subject_, suite.probes(), suite.setting(), options.calibration_request(suite.language()));
  if (!calibration_.failure.empty())
    throw Error("the command runs no valid program.\n" + indent(calibration_.failure, "  | "));
}

std::string FuzzRig::introduction(std::string_view verb, const Palette& palette) const {
  const Setting& setting = suite_.setting();
  const Results run{setting.language.name, setting.stage.name, setting.dialect, setting.strict};
  return concat(palette.bold(concat(verb, ' ', subject_->command().name(), ": ", describe_run(run))),
                "\nRun as: ", calibration_.command_line, "\nProfile: ", describe(calibration_.profile), ' ',
                options_.profile_source(suite_.setting()), ".\n");
}

std::string FuzzRig::describe_reference() const {
  const Reference& trusted = suite_.needed_reference();
  if (!trusted.is_a_process()) return "";
  return concat("Reference: ", trusted.command(suite_.setting(), nullptr).name(),
                options_.sandboxed ? ". Both run in the sandbox.\n" : ", with no sandbox.\n");
}

std::string FuzzRig::cause_of(const fuzz::Finding& finding) const {
  const Cause& cause = finding.cause;
  if (!cause.title.empty())
    return concat(printable(cause.title), cause.rule.empty() ? "" : concat(" (rule ", cause.rule, ')'));
  for (const Rule& rule : suite_.language().spec.rules_in(suite_.setting().dialect)) {
    if (rule.id == cause.rule)
      return concat("rule ", rule.id, rule.has_own_title() ? "  " + plain_text(rule.title) : "");
  }
  return "";
}

std::string FuzzRig::describe_finding(const fuzz::Finding& finding, const Path& file, const Palette& palette) const {
  const Case& made = finding.as_case();

  const Implementation rerun{
      .again = concat(options_.rerun_start(suite_), ' ', shell_command({"--cases", file.string()})),
      .subject = options_.rerun_tail()};
  std::string failure =
      describe_failure(rerun, record_case(made), record_result(finding.trial.judgement, finding.trial.seen));
  if (file.empty()) failure.erase(failure.rfind("\nagain:") + 1);
  const std::string cause = cause_of(finding);
  const std::string heading = cause.empty() ? "" : palette.bold(cause) + '\n';
  return concat('\n', heading, "  ", palette.red(finding.trial.judgement.detail),
                palette.dim(concat(" [", verdicts.of(finding.trial.verdict()), ']')), '\n', indent(failure, "    "));
}

}  // namespace assay
