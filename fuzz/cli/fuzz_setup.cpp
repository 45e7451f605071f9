#include "fuzz/cli/fuzz_setup.hpp"

#include "conformance/report/common/layout.hpp"
#include "conformance/report/failure/failure_text.hpp"
#include "conformance/results/records.hpp"
#include "conformance/results/summary.hpp"

namespace assay {

std::string FuzzSetup::introduction(std::string_view verb, const Palette& palette) const {
  const Setting& setting = suite_.setting();
  const Results run{setting.language.name, setting.stage.name, setting.dialect, setting.strict};
  return concat(palette.bold(concat(verb, ' ', name(), ": ", describe_run(run))),
                "\nRun as: ", calibration().command_line, "\nProfile: ", describe(calibration().profile), ' ',
                options_.profile_source(suite_.setting()), ".\n");
}

std::string FuzzSetup::describe_reference() const {
  const Reference& trusted = suite_.needed_reference();
  if (!trusted.is_a_process()) return "";
  return concat("Reference: ", trusted.command(suite_.setting(), nullptr).name(),
                options_.sandboxed ? ". Both run in the sandbox.\n" : ", with no sandbox.\n");
}

std::string FuzzSetup::cause_of(const fuzz::Finding& finding) const {
  const Cause& cause = finding.cause;
  if (!cause.title.empty())
    return concat(printable(cause.title),
                  cause.rule.empty() || cause.rule == findings_rule ? "" : concat(" (rule ", cause.rule, ')'));
  for (const Rule& rule : suite_.language().spec.rules_in(suite_.setting().dialect)) {
    if (rule.id == cause.rule)
      return concat("rule ", rule.id, rule.has_own_title() ? "  " + plain_text(rule.title) : "");
  }
  return "";
}

std::string FuzzSetup::describe_finding(const fuzz::Finding& finding, const Path& file, const Palette& palette) const {
  const Case& made = finding.as_case();

  const Implementation rerun{
      .again = concat(options_.rerun_start(suite_), ' ', shell_command({"--cases", file.string()})),
      .subject = options_.rerun_tail()};
  std::string failure = describe_failure(
      rerun, record_case(made), record_result(made, suite_.setting(), finding.paired.judgement, finding.paired.seen));
  if (file.empty()) failure.erase(failure.rfind("\nagain:") + 1);
  const std::string cause = cause_of(finding);
  const std::string heading = cause.empty() ? "" : palette.bold(cause) + '\n';
  return concat('\n', heading, "  ", palette.red(finding.paired.judgement.detail),
                palette.dim(concat(" [", verdicts.of(finding.paired.verdict()), ']')), '\n', indent(failure, "    "));
}

}  // namespace assay
