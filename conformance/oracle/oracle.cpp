#include "conformance/oracle/oracle.hpp"

#include <map>
#include <unordered_map>

#include "conformance/judge/focus.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/judge/messages.hpp"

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

const Pattern& message_of(const Case& given) {
  static const Pattern none;
  return given.expected().diagnostics.empty() ? none : given.expected().diagnostics.front().message;
}

Terms terms_shown_by(const Cases& cases) {
  const auto all = [&](auto holds) { return !cases.empty() && std::ranges::all_of(cases, holds); };
  Terms terms{.open = all([](const Case& given) { return given.expectations.size() > 1; }),
              .fixes_line = all([](const Case& given) { return given.expected().line().has_value(); })};
  terms.may_go_unreported = all([](const Case& given) {
    const Expectation quiet{.output = given.expected().output};
    return given.expectations.size() == 2 && given.expectations.back() == quiet;
  });
  for (const Case& given : cases) {
    const auto alike = [&](const Case& other) { return message_of(other) == message_of(given); };
    const auto count = message_of(given).empty() ? 0 : std::ranges::count_if(cases, alike);
    if (count > 1 && 2 * count > std::ssize(cases)) terms.message = message_of(given);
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

/// For each exit status that the suite's cases state, or for "any", what the first of them expects.
using Examples = std::map<std::pair<std::optional<int>, bool>, Expectation>;

Examples gather_examples(const Suite& suite, const Setting& setting) {
  Examples examples;
  for (const CaseDefinition* definition : definitions_of(suite, setting)) {
    const Expectation& expected = definition->claim.expectations.front();
    if (expected.status || expected.any_status || (expected.errors && expected.fault != Fault::None))
      examples.emplace(std::pair(expected.status, expected.fault != Fault::None), expected);
  }
  return examples;
}

/// Null if the suite has no test that ends as this run does.
const Expectation* example_for(const Examples& examples, int status) {
  const bool is_error = status != 0;
  for (const Examples::key_type& key : {Examples::key_type(status, is_error), {std::nullopt, is_error}}) {
    if (examples.contains(key)) return &examples.at(key);
  }
  return nullptr;
}

/// Demands of a run all that the suite demands of its like: the status, the phase, and the messages.
void follow_example(const Examples& examples, const Observation& seen, Prediction& prediction) {
  const bool is_result = seen.steps > 1 && seen.is_last_step() && is_blank(seen.errors);
  Expectation& expected = prediction.made.expectations.front();
  if (is_result) {
    if (!examples.empty()) expected = {.output = seen.output, .status = seen.status};
    return;
  }
  const Expectation* example = example_for(examples, seen.status);
  if (example == nullptr) {
    // A suite that marks its faulty programs by their statuses alone tells errors apart by them.
    const auto is_bare_status = [](const auto& entry) {
      return entry.first.first.value_or(0) != 0 && !entry.first.second;
    };
    if (seen.status != 0 && std::ranges::any_of(examples, is_bare_status)) expected.status = seen.status;
    return;
  }
  const Expectation& like = *example;
  expected = {.output = expected.output,
              .fault = like.status || like.fault == Fault::None ? like.fault : expected.fault,
              .diagnostics = errors_in(seen.errors, like.form),
              .status = like.status,
              .errors = like.errors && like.fault != Fault::None ? std::optional(seen.errors) : std::nullopt,
              .form = like.form,
              .only_diagnostics = like.only_diagnostics,
              .any_status = like.any_status};
  if (expected.diagnostics.size() > 1) prediction.doubt = "it has several faults";
  if (like.form.empty() && like.line() && !lines_named(seen.errors).empty())
    expected.diagnostics = {{lines_named(seen.errors).front()}};
}

Prediction predict(TracedRun& run, const Input& input, const TermsById& all_terms, const Setting& setting) {
  Prediction prediction{.made = {.input = input},
                        .reached = std::move(run.reached),
                        .steps = run.steps,
                        .endless = run.seen.ending == Ending::TimedOut};
  Expectation expected{.output = run.printed, .fault = run.fault};
  ExpectedError error;
  for (const auto& [name, content] : run.seen.files) expected.files_after[name] = content;
  const std::vector<reference::Diagnostic>& found = run.outcome.faults;
  if (!found.empty()) {
    prediction.broken = run.broken();
    prediction.complaint = found.front().message;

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
    if (terms->second.fixes_line && run.outcome.line > 0) error.line = run.outcome.line;
    if (terms->second.message.occurs_in(run.seen.output + run.seen.errors)) error.message = terms->second.message;
  }
  if (error != ExpectedError()) expected.diagnostics = {error};
  if (found.size() > 1) prediction.doubt = "it has several faults";
  if (prediction.endless) prediction.doubt = "it runs for too long";

  prediction.made.kind = kind_of(expected.fault);
  prediction.made.expectations = {expected};
  if (may_end_normally)
    prediction.made.expectations.push_back({.output = expected.output, .files_after = expected.files_after});
  return prediction;
}

}  // namespace

Oracle make_oracle(const Reference& reference, const Suite& suite, const Setting& setting, std::int64_t steps) {
  return [&reference, setting, steps, terms = gather_terms(suite, setting), examples = gather_examples(suite, setting),
          &profile = reference.profile(setting)](const Input& input) {
    TracedRun run = reference.run(setting, {.input = input, .expectations = {{}}}, steps);
    const bool is_normal =
        run.seen.ending == Ending::Exited && !crash_in(run.seen, profile, file_name_of(input, setting.language));
    Prediction prediction = predict(run, input, terms, setting);
    prediction.crashed = !is_normal && !run.seen.is_slow_failure() && run.seen.ending != Ending::OutputLimit;
    prediction.endless = !is_normal && !prediction.crashed;
    if (!is_normal) prediction.doubt = prediction.crashed ? "the reference crashes on it" : "it runs for too long";
    if (!is_normal) return prediction;
    follow_example(examples, run.seen, prediction);
    if (run.fault != Fault::None && reference.is_a_process()) {
      prediction.message =
          masked_message(main_message(is_blank(run.seen.errors)
                                          ? run.seen.output.substr(std::min(run.printed.size(), run.seen.output.size()))
                                          : run.seen.errors),
                         input.program.view(), setting.language.comments);
    }
    for (ExpectedError& error : prediction.made.expectations.front().diagnostics) {
      const std::size_t before = input.setup().prelude_lines();
      if (error.line) error.line = *error.line > before ? std::optional(*error.line - before) : std::nullopt;
    }
    prediction.made.kind = kind_of(prediction.made.expected().fault);
    // Whatever the suite leaves open may differ, but the reference's own run must pass.
    if (prediction.doubt.empty() && reference.is_a_process() && !run.seen.approved &&
        is_failure(judge(prediction.made, run.seen, setting, profile).verdict)) {
      prediction.doubt = "the reference's outcome is of no kind that the suite knows";
    }
    return prediction;
  };
}

}  // namespace assay
