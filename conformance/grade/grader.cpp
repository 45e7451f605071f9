#include "conformance/grade/grader.hpp"

#include <fmt/format.h>

#include "conformance/judge/judge.hpp"
#include "conformance/judge/profile_file.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/subject/process_subject.hpp"
#include "conformance/suite/case_writer.hpp"

namespace assay {
namespace {

/// Compilers need more than interpreters do.
constexpr std::size_t least_build_memory = 4096 * mebibyte;

std::uint64_t fingerprint_settings(const Plan& plan, const GradingOptions& options) {
  const CalibrationRequest& calibration = options.calibration;
  std::uint64_t sum = fingerprint(
      fmt::format("{} {} {} {} {} {} {} {} {}", shell_command(options.command), shell_command({options.build}),
                  options.build_seconds, options.budget_seconds, options.memory_bytes, calibration.timeout.value_or(0),
                  plan.setting.strict, calibration.profile ? write_profile(*calibration.profile) : "",
                  options.sandbox ? shell_command(options.sandbox->exposed()) : "none"));
  for (const PlannedCase& planned : plan.cases) {
    sum = fingerprint(write_case(planned.given, plan.setting.stage.name, plan.setting.dialect), sum);
  }
  for (const std::string& word : options.command) {
    std::error_code ignored;
    if (word.starts_with('/') && std::filesystem::is_regular_file(word, ignored)) sum = fingerprint_file(word, sum);
  }
  return sum;
}

}  // namespace

Grader::Grader(const Plan& plan, Probes probes, Supervisors& supervisors, GradingOptions options)
    : plan_(plan),
      probes_(std::move(probes)),
      supervisors_(supervisors),
      options_(std::move(options)),
      settings_(fingerprint_settings(plan, options_)) {
  options_.calibration.budget_seconds = options_.budget_seconds;
}

std::string Grader::fingerprint_of(const Submission& submission) const {
  try {
    return fmt::format("{:016x}",
                       fingerprint(concat(fingerprint_folder(submission.folder), submission.name), settings_));
  } catch (const std::runtime_error&) {
    return "";  // Copying it will fail too, and say why.
  }
}

Implementation Grader::grade(const Submission& submission) const {
  const std::string interrupted = "The run was interrupted before this submission was tested.";
  if (is_interrupted()) return untested(plan_, interrupted);
  const TemporaryFolder holder(temporary_area());
  const Path copy = std::filesystem::canonical(holder.path()) / "submission";
  try {
    copy_submission(submission.folder, copy);
    const std::string failure = options_.build.empty() ? "" : build(copy);
    return failure.empty() ? test(copy) : untested(plan_, failure);
  } catch (const Interrupted&) {
    return untested(plan_, interrupted);
  } catch (const Breakdown&) {
    throw;
  } catch (const std::runtime_error& error) {
    return untested(plan_, concat("It cannot be tested: ", error.what(), '.'));
  }
}

std::string Grader::build(const Path& copy) const {
  Job job{.command = options_.sandbox ? options_.sandbox->prefix_in(copy) : Words(),
          .folder = copy,
          .limits = {options_.build_seconds, 8 * mebibyte, std::max(options_.memory_bytes, least_build_memory)}};
  job.command.insert(job.command.end(), {"/bin/sh", "-c", options_.build});
  const Observation seen = supervisors_.run(job);
  if (seen.ending == Ending::Exited && seen.status == 0) return "";
  const std::string_view complaint = trim(seen.errors).substr(0, trim(seen.errors).find('\n'));
  return concat("It does not build (", describe_ending(seen), ')',
                complaint.empty() ? "." : ": " + excerpt(complaint, 100), "\n$ ", options_.build, '\n',
                excerpt(seen.output, 1500), seen.output.empty() || seen.output.ends_with('\n') ? "" : "\n",
                excerpt(seen.errors, 4000));
}

Implementation Grader::test(const Path& copy) const {
  std::optional<Sandbox> sandbox = options_.sandbox;
  if (sandbox) sandbox->confine_to(copy);
  const RunOptions run{.jobs = options_.calibration.jobs, .budget_seconds = options_.budget_seconds};
  Command command(options_.command, copy, sandbox ? &*sandbox : nullptr);
  ProcessSubject subject(std::move(command), plan_.setting, supervisors_, options_.memory_bytes, std::move(sandbox));
  return run_plan(plan_, subject, calibrate(subject, probes_, plan_.setting, options_.calibration), run);
}

}  // namespace assay
