#include "conformance/subject/oracle.hpp"

#include <map>
#include <unordered_map>

#include "conformance/judge/judge.hpp"
#include "conformance/judge/reading.hpp"
#include "conformance/subject/in_process.hpp"

namespace assay {
namespace {

/// What exercising an obligation means for a prediction.
struct Terms {
  bool optional = false;
  bool open = false;               ///< Each of its cases accepts several results.
  bool may_go_unreported = false;  ///< The other result is just the same output with no error, so it can be predicted.
  bool fixes_line = false;
  Pattern message;  ///< The one that most of its cases demand.
};

using TermsById = std::unordered_map<std::string, Terms>;

Terms terms_shown_by(const Cases& cases) {
  const auto all = [&](auto holds) { return !cases.empty() && std::ranges::all_of(cases, holds); };
  Terms terms{.open = all([](const Case& given) { return given.expectations.size() > 1; }),
              .fixes_line = all([](const Case& given) { return given.expected().line.has_value(); })};
  terms.may_go_unreported = all([](const Case& given) {
    const Expectation quiet{.output = given.expected().output};
    return given.expectations.size() == 2 && given.expectations.back() == quiet;
  });
  for (const Case& given : cases) {
    const auto alike = [&](const Case& other) { return other.expected().message == given.expected().message; };
    const auto count = given.expected().message.empty() ? 0 : std::ranges::count_if(cases, alike);
    if (count > 1 && 2 * count > std::ssize(cases)) terms.message = given.expected().message;
  }
  return terms;
}

TermsById gather_terms(const Suite& suite, const Setting& setting) {
  std::map<std::string, Cases> by_obligation;
  for (Case& given : cases_of(suite, setting)) {
    Cases& cases = by_obligation[given.obligation];
    cases.push_back(std::move(given));
  }
  TermsById all;
  for (const Rule& rule : setting.language.spec.rules) {
    for (const Obligation& obligation : rule.obligations) {
      Terms& terms = all[obligation.id] = terms_shown_by(by_obligation[obligation.id]);
      terms.optional = !obligation.is_required(setting.dialect);
    }
  }
  return all;
}

Fault fault_for(reference::Phase phase) {
  switch (phase) {
    case reference::Phase::Usage: return Fault::Usage;
    case reference::Phase::Syntax: return Fault::Syntax;
    case reference::Phase::Static: return Fault::Static;
    case reference::Phase::Dynamic: break;
  }
  return Fault::Dynamic;
}

Prediction predict(TracedRun run, const Input& input, const TermsById& all_terms, const Setting& setting) {
  Prediction prediction{.made = {.input = input},
                        .reached = std::move(run.reached),
                        .steps = run.steps,
                        .endless = run.seen.ending == Ending::TimedOut};
  Expectation expected{.output = run.seen.output};
  for (const auto& [name, content] : run.seen.files) expected.files_after[name] = content;
  const std::vector<reference::Diagnostic>& found = run.outcome.faults;
  if (!found.empty()) {
    expected.fault = fault_for(found.front().phase);
    prediction.broken = run.broken();
    prediction.complaint = found.front().message;
    expected.output.resize(run.program_output_bytes);
    if (!all_terms.contains(prediction.broken)) prediction.doubt = "it passes a limit of the reference";
  }

  bool may_end_normally = false;
  for (const std::string& id : prediction.reached) {
    const auto terms = all_terms.find(id);
    if (terms == all_terms.end()) continue;
    if (terms->second.optional) prediction.made.required = false;
    if (terms->second.optional && !setting.strict)
      prediction.doubt = concat("it leans on ", id, ", which is optional; try --strict");
    const bool is_waived = terms->second.may_go_unreported && id == prediction.broken;
    may_end_normally = may_end_normally || is_waived;
    if (terms->second.open && !is_waived)
      prediction.doubt = concat("it leans on ", id, ", which permits several results");
    if (found.empty()) continue;
    if (terms->second.fixes_line) expected.line = run.outcome.line;
    if (terms->second.message.occurs_in(run.seen.output + run.seen.errors)) expected.message = terms->second.message;
  }
  if (found.size() > 1) prediction.doubt = "it has several faults";
  if (prediction.endless) prediction.doubt = "it runs for too long";

  prediction.made.kind = kind_of(expected.fault);
  prediction.made.expectations = {expected};
  if (may_end_normally)
    prediction.made.expectations.push_back({.output = expected.output, .files_after = expected.files_after});
  return prediction;
}

}  // namespace

Oracle built_in_oracle(const reference::Interpreter& interpreter, const Suite& suite, const Setting& setting,
                       std::int64_t steps) {
  return [&interpreter, setting, steps, terms = gather_terms(suite, setting)](const Input& input) {
    return predict(trace_run(interpreter, setting, input, steps), input, terms, setting);
  };
}

Oracle outside_oracle(const Subject& reference, const Calibration& calibration) {
  return [&reference, &calibration](const Input& input) {
    const Profile& profile = calibration.profile;
    Prediction prediction{.made = {.input = input, .expectations = {{}}}};
    const Observation seen = reference.observe(prediction.made, profile, calibration.timeout_for(prediction.made));
    if (seen.ending != Ending::Exited || crash_in(seen, profile)) {
      prediction.doubt = "the reference does not end normally on it";
      return prediction;
    }
    const Reading reading =
        read_run(without_decoration(seen, profile, profile.crlf), prediction.made.program(), {}, profile);
    prediction.made.expectations = {{reading.output, reading.rejected ? Fault::StaticOrDynamic : Fault::None}};
    prediction.made.kind = kind_of(prediction.made.expected().fault);
    return prediction;
  };
}

}  // namespace assay
