#include "conformance/oracle/command_reference.hpp"

#include "conformance/judge/judge.hpp"
#include "conformance/judge/reading.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {

TracedRun CommandReference::run(const Setting& setting, const Case& given, std::int64_t /*steps*/) const {
  const auto& [subject, calibration] = prepared(setting);
  const Profile& profile = calibration.profile;
  TracedRun run{.seen = subject->observe(given, profile, calibration.timeout_for(given))};
  const Expectation anything;
  Reading reading = read_run(without_decoration(run.seen, profile, profile.crlf), given.program(), anything, profile,
                             {given.program(), anything, setting.language});
  run.printed = std::move(reading.output);
  if (reading.rejected) run.fault = Fault::StaticOrDynamic;
  return run;
}

Command CommandReference::command(const Setting& setting, const Sandbox* sandbox) const {
  Words words;
  for (const std::string& word : command_.words) {
    words.push_back(replace_all(replace_all(word, "{stage}", setting.stage.name), "{dialect}", setting.dialect));
  }
  return {std::move(words), command_.origin, sandbox};
}

bool CommandReference::covers(const Setting& setting) const {
  const std::string line = join(command_.words, " ");
  const Language& language = setting.language;
  return (has_text(line, "{dialect}") ||
          setting.dialect == (command_.dialect.empty() ? language.dialects.front().name : command_.dialect)) &&
         (has_text(line, "{stage}") ||
          setting.stage.name == (command_.stage.empty() ? language.stages.front().name : command_.stage));
}

std::unique_ptr<Subject> CommandReference::make_subject(const Setting& setting) const {
  catch_interrupts();
  if (!supervisors_) supervisors_.emplace(command_.jobs);
  Stage stage = setting.stage;
  stage.then = command_.then.value_or(stage.then);
  return std::make_unique<ProcessSubject>(command(setting, nullptr), Setting{setting.language, stage}, *supervisors_,
                                          command_.memory_bytes, std::nullopt);
}

}  // namespace assay
