#include "conformance/judge/expectation_judge.hpp"

#include <algorithm>

#include "conformance/judge/difference.hpp"
#include "conformance/judge/json.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/judge/likeness.hpp"
#include "conformance/judge/messages.hpp"
#include "conformance/suite/tokens.hpp"

namespace assay::judging {

ExpectationJudge::ExpectationJudge(const Case& given, const Expectation& expected, const Observation& seen,
                                   const Setting& setting, const Profile& profile)
    : program_(given.program()),
      expected_(expected),
      seen_(seen),
      stage_(setting.stage),
      comments_(setting.language.comments),
      profile_(profile),
      after_fault_(program_, expected, setting.language),
      line_base_(static_cast<std::size_t>(profile.line_base) + given.input.setup().prelude_lines()) {
  if (const auto& comparison = setting.stage.compare) {
    wanted_ = compared_words(expected.output, *comparison, setting.strict);
    Observation others{.status = seen.status, .errors = seen.errors};
    for (const std::string_view line : split_lines(seen.output)) {
      if (!comparison->extract.occurs_in(line)) others.output.append(line).push_back('\n');
    }
    reading_ = read_run(others, program_, expected, profile, after_fault_);
    reading_.output = compared_words(seen.output, *comparison, setting.strict);
    return;
  }
  wanted_ = expected.output;
  const Matching& matching = stage_.matching;
  // No message hides in an output that is right, or that is JSON.
  const bool is_all_output = stage_.exact ||
                             (seen.output != wanted_ && is_like(seen.output, wanted_, seen, matching)) ||
                             (matching.is_json() && !json_fault(seen.output));
  Observation rest = seen;
  if (is_all_output) rest.output.clear();
  reading_ = read_run(rest, program_, expected, profile, after_fault_);
  if (is_all_output) reading_.output = seen.output;
}

Judgement ExpectationJudge::take_judgement() {
  result_.rejected = reading_.rejected;
  if (reading_.rejected) result_.message_form = message_form();
  expected_.fault == Fault::None ? judge_acceptance() : judge_rejection();
  if (result_.verdict == Verdict::Pass) {
    judge_files();
  } else {
    result_.expected = wanted_;
    result_.actual = stage_.compare && is_near() ? reading_.output : seen_.output;
  }
  return std::move(result_);
}

std::string ExpectationJudge::message_form() const {
  // A comment may hold the very message that is expected.
  return message_form_of(reading_.messages, without_comments(program_.substr(0, 4000), comments_), profile_);
}

std::string_view ExpectationJudge::compared_errors() const {
  const bool is_typed =
      stage_.matching.open_last_line && expected_.errors && only_adds_line_feed(seen_.errors, *expected_.errors);
  return is_typed ? std::string_view(*expected_.errors) : seen_.errors;
}

bool ExpectationJudge::has_wanted_output() const {
  const std::string_view output = reading_.output;
  if (!expected_.output_pattern.empty()) return expected_.output_pattern.occurs_in(output);
  if (expected_.any_output || is_like(output, wanted_, seen_, stage_.matching)) return true;
  // A run-time system may end an unfinished line before it reports.
  return expected_.fault != Fault::None && !stage_.exact && output.starts_with(wanted_) &&
         is_blank(output.substr(wanted_.size()));
}

bool ExpectationJudge::went_past_fault() const {
  if (std::ranges::none_of(split_lines(reading_.output), [&](auto line) { return after_fault_.is_shown_by(line); })) {
    return false;
  }
  const std::optional<std::size_t> limit = after_fault_.guessed_before_line();
  if (!limit) return true;
  // The fault may lie at the very end after all, and then the message says so.
  static const Pattern at_the_end(R"((?i)\bEOF\b|\bend\b|missing|unclosed|unterminated)");
  const std::vector<std::size_t> named = lines_named(reading_.messages);
  return named.empty() ? !at_the_end.occurs_in(reading_.messages) : named.front() < *limit;
}

void ExpectationJudge::judge_output() {
  if (seen_.approved) return result_.add(Symptom::Text, "printed an output that the checker refuses");
  if (!expected_.output_pattern.empty()) return result_.add(Symptom::Text, "printed the wrong output");
  if (stage_.matching.is_json()) {
    if (const auto path = json_difference(reading_.output, wanted_, stage_.matching))
      return result_.add(Symptom::Text, *path);
  }
  const std::optional<std::string> rest = without_extra_lines(reading_.output, wanted_, program_);
  if (rest) result_.add(Symptom::ExtraLines, "printed the wrong output");
  if (!rest || !is_like(*rest, wanted_, seen_, stage_.matching))
    judge_difference(rest.value_or(reading_.output), wanted_, result_);
}

void ExpectationJudge::judge_acceptance() {
  const bool is_quiet = is_blank(seen_.errors) || (!wanted_.empty() && stage_.exact && !expected_.status);
  if (reading_.only_by_status && is_quiet && seen_.is_last_step() && !is_blank(wanted_) && has_wanted_output()) {
    result_.rejected = false;
    return result_.add(Symptom::Status, concat("printed the right output, but exited with ", seen_.status, ", not 0"),
                       concat(seen_.status, " in place of 0"));
  }
  if (reading_.rejected) {
    const bool did_its_work = !wanted_.empty() && has_wanted_output() && seen_.is_last_step();
    const bool is_mute = reading_.only_by_status && is_blank(reading_.messages) && seen_.is_last_step();
    return result_.add(
        did_its_work ? Symptom::Complaint : Symptom::Refusal,
        is_mute && stage_.exact ? concat("exited with ", seen_.status, ", not 0") : "rejected a valid program",
        result_.message_form);
  }
  // Even a suite that looks only at the output means a program to reach its end.
  const bool gave_up =
      expected_.any_status && seen_.status != 0 && !is_blank(seen_.errors) && wanted_.starts_with(reading_.output);
  if (!has_wanted_output()) {
    gave_up ? result_.add(Symptom::Refusal, "stopped early with an error", message_form()) : judge_output();
  }
  judge_status();
  judge_messages(seen_.errors, compared_errors(), expected_, line_base_, result_);
}

void ExpectationJudge::judge_rejection() {
  if (!reading_.rejected) {
    const bool stopped = without_white_space(reading_.output) == without_white_space(wanted_) &&
                         (expected_.fault == Fault::Dynamic || !after_fault_.words().empty());
    return result_.add(Symptom::Missed, "missed " + describe(expected_.fault),
                       stopped ? std::string(stops_in_silence) : "");
  }
  if (!judge_step()) judge_phase();
  judge_status();
  judge_messages(reading_.messages, compared_errors(), expected_, line_base_, result_);
}

/// Where there are steps, the one that reports an error gives its phase. False if the output has to show more.
bool ExpectationJudge::judge_step() {
  if (seen_.steps == 1) return false;
  const bool may_wait = expected_.fault == Fault::Dynamic || expected_.fault == Fault::StaticOrDynamic;
  if (seen_.is_last_step() && may_wait) return false;
  if (seen_.is_last_step()) {
    result_.add(Symptom::Late, concat("too late: the first step must report ", describe(expected_.fault)));
  } else if (expected_.fault == Fault::Dynamic) {
    result_.add(Symptom::Early, "too early: the last step must report a dynamic error", result_.message_form);
  }
  return true;
}

void ExpectationJudge::judge_phase() {
  const std::string_view output = reading_.output;
  const auto ran_on = [&] { result_.add(Symptom::RanOn, "ran on after the error"); };
  if (expected_.fault == Fault::Dynamic && reading_.repeats_message && !stage_.exact) return ran_on();
  if (has_wanted_output() || (expected_.fault == Fault::StaticOrDynamic && is_blank(output))) return;

  if (expected_.fault == Fault::Syntax && stage_.late_syntax_errors) return went_past_fault() ? ran_on() : void();
  const bool comes_first = expected_.fault != Fault::Dynamic && expected_.fault != Fault::StaticOrDynamic;
  if (comes_first && wanted_.empty()) {
    return result_.add(Symptom::Late, concat("too late: ", describe(expected_.fault), " must come before any output"),
                       result_.message_form);
  }
  // A program that went on would have printed the words that follow its fault.
  const bool has_only_extra_lines = !after_fault_.words().empty() && without_extra_lines(output, wanted_, program_);
  if (went_past_fault() || (!wanted_.empty() && output.starts_with(wanted_) && !has_only_extra_lines)) return ran_on();
  if (expected_.fault == Fault::Dynamic && wanted_.starts_with(output) &&
      (output.empty() || !is_blank(wanted_.substr(output.size())))) {
    return result_.add(Symptom::Early, "too early: the output that comes before a dynamic error is missing",
                       result_.message_form);
  }
  judge_output();
}

void ExpectationJudge::judge_status() {
  if (!expected_.status || seen_.status == *expected_.status) return;
  // For a valid program the status is its result, which is wrong in another way each time.
  const bool is_result = expected_.fault == Fault::None;
  result_.add(is_result ? Symptom::Text : Symptom::Status,
              concat("exited with ", seen_.status, ", not ", *expected_.status),
              is_result ? "" : concat(seen_.status, " in place of ", *expected_.status));
}

void ExpectationJudge::judge_files() {
  for (const auto& [name, wanted] : expected_.files_after) {
    const auto file = seen_.files.find(name);
    const auto actual = file == seen_.files.end() ? std::nullopt : std::optional(file->second);
    if (actual == wanted) continue;
    result_.add(Symptom::File,
                !wanted ? "left a file that must not exist" : (actual ? "wrote the wrong content" : "wrote no file"));
    result_.file = name;
    result_.expected = wanted.value_or("");
    result_.actual = actual.value_or("");
    return;
  }
}

}  // namespace assay::judging
