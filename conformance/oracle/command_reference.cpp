#include "conformance/oracle/command_reference.hpp"

#include <algorithm>
#include <array>

#include "conformance/common/spread.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/judge/messages.hpp"
#include "conformance/judge/reading.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {

namespace {

/// Some times what starting takes, in steps so coarse that a busy machine seldom changes it.
Limits limits_of_a_moment(const Calibration& calibration) {
  constexpr double least_seconds = 0.02;
  constexpr std::size_t output_bytes = 20'000;
  double seconds = least_seconds;
  while (seconds < 2 * calibration.start_up_seconds) seconds *= 10;
  return {.seconds = 2 + 10 * seconds, .output_bytes = output_bytes, .processor_seconds = seconds};
}

void check_trace(const Observation& seen, const Case& given, const Specification& spec) {
  const std::string where = concat("the reference's trace of ", given.id.empty() ? "a program" : given.id);
  if (seen.trace_is_too_large && seen.ending == Ending::Exited) {
    throw Error(
        concat(where, " is larger than the limit of ", max_trace_bytes / mebibyte, " MiB; write each id only once"));
  }
  // A run that was stopped may have left its last line unfinished.
  if (spec.markdown.empty() || seen.ending != Ending::Exited) return;
  for (const std::string& id : seen.trace) {
    if (spec.find_obligation(id) != nullptr || spec.find_rule(id) != nullptr) continue;
    const Rule* rule = spec.find_rule(rule_of(id));
    throw Error(concat(
        where, " has an ",
        unknown("obligation", id,
                rule == nullptr ? names_of(spec.rules, &Rule::id) : names_of(rule->obligations, &Obligation::id))));
  }
}

/// The first in the specification that is of an error's kind: rules about all errors tend to come later.
const Obligation* fault_in(const Words& trace, const Specification& spec) {
  for (const Rule& rule : spec.rules) {
    for (const Obligation& obligation : rule.obligations) {
      if (obligation.kind != Kind::Behaviour && std::ranges::binary_search(trace, obligation.id)) return &obligation;
    }
  }
  return nullptr;
}

/// A faulty program whose trace has just one rule with just one mark has broken that.
void add_only_mark(Words& trace, const Specification& spec) {
  Words marks;
  for (const std::string& id : trace) {
    if (const Rule* rule = spec.find_rule(id))
      std::ranges::copy(names_of(rule->obligations, &Obligation::id), std::back_inserter(marks));
  }
  if (marks.size() == 1) trace.insert(std::ranges::lower_bound(trace, marks.front()), marks.front());
}

}  // namespace

TracedRun CommandReference::run(const Setting& setting, const Case& given, std::int64_t steps) const {
  const auto& [subject, calibration] = prepared(setting);
  const Profile& profile = calibration.profile;
  const Limits limits =
      steps < ample_steps ? limits_of_a_moment(calibration) : Limits{.seconds = calibration.timeout_for(given)};
  TracedRun run{.seen = dynamic_cast<const ProcessSubject&>(*subject).observe_within(given, profile, limits, true)};
  const Specification& spec = setting.language.spec;
  check_trace(run.seen, given, spec);
  if (run.seen.ending == Ending::Exited) run.reached = std::move(run.seen.trace);

  const Expectation anything;
  Reading reading = read_run(without_decoration(run.seen, profile, profile.crlf), given.program(), anything, profile,
                             {given.program(), anything, setting.language});
  run.printed = std::move(reading.output);
  if (!reading.rejected) return run;
  run.fault = run.printed.empty() ? Fault::StaticOrDynamic : Fault::Dynamic;
  if (!spec.has_own_notation && fault_in(run.reached, spec) == nullptr) add_only_mark(run.reached, spec);
  if (const Obligation* broken = fault_in(run.reached, spec)) {
    constexpr std::array by_kind{Fault::None, Fault::Syntax, Fault::Static, Fault::Dynamic, Fault::Usage};
    run.fault = by_kind.at(static_cast<std::size_t>(broken->kind));
    const std::vector<std::size_t> lines = lines_named(reading.messages);
    run.outcome = {.faults = {{.obligation = broken->id, .message = excerpt(trim(reading.messages), 200)}},
                   .line = lines.empty() ? 0 : lines.front()};
  }
  return run;
}

bool CommandReference::traces(const Setting& setting) const {
  constexpr std::size_t most_tried = 16;
  return std::ranges::any_of(spread_over(definitions_of(suite(), setting), most_tried),
                             [&](const CaseDefinition* definition) {
                               return !run(setting, make_case(*definition, setting), ample_steps).reached.empty();
                             });
}

Command ReferenceCommand::in(const Setting& setting, const Sandbox* sandbox) const {
  Words filled;
  for (const std::string& word : words) {
    filled.push_back(replace_all(replace_all(word, "{stage}", setting.stage.name), "{dialect}", setting.dialect));
  }
  return {std::move(filled), origin, sandbox};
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
  return std::make_unique<ProcessSubject>(command(setting, sandbox_ ? &*sandbox_ : nullptr),
                                          Setting{setting.language, stage}, *supervisors_, command_.memory_bytes,
                                          sandbox_);
}

}  // namespace assay
