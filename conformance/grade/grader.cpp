#include "conformance/grade/grader.hpp"

#include <fmt/format.h>

#include "conformance/grade/builder.hpp"
#include "conformance/grade/conditions.hpp"
#include "conformance/grade/repairs.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {

Grader::Grader(const Plan& plan, Probes probes, Supervisors& supervisors, GradingOptions options)
    : plan_(plan),
      probes_(std::move(probes)),
      supervisors_(supervisors),
      options_(std::move(options)),
      signs_(options_.command, options_.build),
      settings_(fingerprint_conditions(plan, probes_, options_)) {
  remove_abandoned_folders(temporary_area());
  options_.calibration.budget_seconds = options_.budget_seconds;
}

std::string Grader::fingerprint_of(const Submission& submission) const {
  try {
    return fmt::format("{:016x}", fingerprint(concat(fingerprint_submission(submission)), settings_));
  } catch (const std::runtime_error&) {
    return "";  // Copying it will fail too, and say why.
  }
}

Grade Grader::grade(const Submission& submission) const {
  const TemporaryFolder holder(temporary_area());
  write_whole(holder.path() / abandonable_mark, "");
  Copy copy{.notes = submission.notes};
  Grade grade;
  try {
    copy = copy_submission(submission, std::filesystem::canonical(holder.path()) / "submission");
    find_project(copy, signs_);
    mend_files(copy, (copy.top / options_.command.front()).lexically_normal());
    const Builder builder{options_.build, options_.build_seconds, options_.memory_bytes,
                          options_.sandbox ? &*options_.sandbox : nullptr, supervisors_};
    const std::optional<BuildFailure> failure = options_.build.empty() ? std::nullopt : builder.build(copy, signs_);
    grade = {failure ? untested(plan_, failure->problem) : test(copy.top), !failure || !failure->lacks_a_tool};
  } catch (const Breakdown&) {
    throw;
  } catch (const std::filesystem::filesystem_error& error) {
    const std::string reason =
        concat("cannot copy ", printable(error.path1().filename().string()), ": ", error.code().message());
    if (is_machine_fault(error.code().value())) throw Breakdown(reason);
    grade = {untested(plan_, concat("It cannot be tested: ", reason, '.')), false};
  } catch (const Error& error) {
    grade.result = untested(plan_, concat("It cannot be tested: ", error.what(), '.'));
  }
  grade.result.remarks = std::move(copy.notes);
  // The copy's place means nothing to a reader, and would make equal results differ.
  const std::string place = (copy.top / "").string();
  const auto shorten = [&](std::string& text) { text = copy.top.empty() ? text : replace_all(text, place, ""); };
  shorten(grade.result.problem);
  for (CaseResult& result : grade.result.cases) {
    shorten(result.errors);
    shorten(result.actual);
  }
  return grade;
}

Implementation Grader::test(const Path& copy) const {
  std::optional<Sandbox> sandbox = options_.sandbox;
  if (sandbox) sandbox->confine_to(copy);
  const RunOptions run{
      .jobs = options_.calibration.jobs, .budget_seconds = options_.budget_seconds, .fails_what_cannot_be_given = true};
  Command command(options_.command, copy, sandbox ? &*sandbox : nullptr);
  ProcessSubject subject(std::move(command), plan_.setting, supervisors_, options_.memory_bytes, std::move(sandbox));
  return run_plan(plan_, subject, calibrate(subject, probes_, plan_.setting, options_.calibration), run);
}

}  // namespace assay
