#include "conformance/subject/checker.hpp"

#include <algorithm>

#include "conformance/judge/ending.hpp"
#include "conformance/subject/subject.hpp"

namespace assay {

Checker::Checker(const Setting& setting, Supervisors& supervisors)
    : command_(setting.stage.matching.checker, setting.stage.matching.checker_origin),
      program_file_(program_file_name(setting.language.extension)),
      supervisors_(supervisors) {}

void Checker::check(const Case& given, Observation& seen) const {
  const auto is_to_be_checked = [](const Expectation& expected) {
    return expected.fault == Fault::None || !expected.output.empty();
  };
  if (seen.ending != Ending::Exited || std::ranges::none_of(given.expectations, is_to_be_checked)) return;

  seen.approved.emplace();
  for (const Expectation& expected : given.expectations) {
    if (ask(given, expected.output, seen.output).status == 0) {
      seen.approved->push_back(expected.output);
    } else if (is_to_be_checked(expected) && !expected.any_output) {
      // Status 1 is also how a checker that cannot start ends.
      const Observation control = ask(given, expected.output, expected.output);
      if (control.status == 0) continue;
      throw Breakdown(concat("the checker refuses the expected output of ", given.id,
                             " itself, so it cannot judge an implementation\n", excerpt(trim(control.errors), 1000)));
    }
  }
}

Observation Checker::ask(const Case& given, const std::string& expected, const std::string& actual) const {
  constexpr double seconds_to_decide = 60;
  Job job{.command = command_.step_for(program_file_).resolved,
          .files = {{program_file_, std::string(given.program())}, {"expected", expected}, {"actual", actual}},
          .limits = {.seconds = seconds_to_decide}};
  job.command.insert(job.command.end(), {program_file_, "expected", "actual"});

  Observation decision = supervisors_.run(job);
  if (decision.ending == Ending::NotStarted) throw Breakdown(command_.explain_refusal(decision.status));
  if (decision.ending != Ending::Exited || decision.status > 1 || Profile::usual_crash().occurs_in(decision.errors)) {
    throw Breakdown(concat("the checker failed on ", given.id, " (", describe_ending(decision),
                           "); it must exit 0 for right and 1 for wrong\n", excerpt(trim(decision.errors), 1000)));
  }
  return decision;
}

}  // namespace assay
