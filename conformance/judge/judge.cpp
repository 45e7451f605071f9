#include "conformance/judge/judge.hpp"

#include <csignal>
#include <cstring>

#include "conformance/judge/reading.hpp"

namespace assay {
namespace {

std::string signal_name(int number) {
  const char* name = sigabbrev_np(number);
  return name == nullptr ? concat("signal ", number) : concat("SIG", name);
}

bool has_carriage_return(const Input& input) {
  return (input.program && has_text(*input.program, "\r")) || has_text(input.standard_input, "\r") ||
         std::ranges::any_of(input.files, [](const auto& file) { return has_text(file.second, "\r"); });
}

bool names_number(std::string_view message, std::size_t number) {
  static const Pattern numbers(R"(\d+)");
  return contains(numbers.find_all(message), concat(number));
}

Judgement wrong_output(std::string_view actual, std::string_view expected) {
  const bool spacing = without_white_space(actual) == without_white_space(expected);
  return {Verdict::WrongOutput, spacing ? "the output differs in white space alone" : "printed the wrong output"};
}

/// Judges one run against one of its case's expectations.
class Trial {
 public:
  Trial(const Case& given, const Expectation& expected, const Observation& seen, const Setting& setting,
        const Profile& profile)
      : program_(given.program()), expected_(expected), seen_(seen), stage_(setting.stage), profile_(profile) {
    if (const auto& comparison = setting.stage.compare) {
      wanted_ = compared_words(expected.output, *comparison, setting.strict);
      Observation others{.status = seen.status, .errors = seen.errors};
      for (const std::string_view line : split_lines(seen.output)) {
        if (!comparison->extract.occurs_in(line)) others.output.append(line).push_back('\n');
      }
      reading_ = read_run(others, program_, expected, profile);
      reading_.output = compared_words(seen.output, *comparison, setting.strict);
    } else {
      wanted_ = expected.output;
      reading_ = read_run(seen, program_, expected, profile);
    }
  }

  /// Whether the run and the expectation at least agree on there being an error.
  bool is_near() const { return reading_.rejected == (expected_.fault != Fault::None); }

  Judgement judgement() const {
    Judgement result = expected_.fault == Fault::None ? judge_acceptance() : judge_rejection();
    if (result.verdict == Verdict::Pass) return judge_files();
    result.expected = wanted_;
    result.actual = stage_.compare && is_near() ? reading_.output : seen_.output;
    return result;
  }

 private:
  Judgement judge_acceptance() const {
    if (reading_.rejected) return {Verdict::FalseError, "rejected a valid program"};
    return reading_.output == wanted_ ? Judgement{} : wrong_output(reading_.output, wanted_);
  }

  Judgement judge_rejection() const {
    if (!reading_.rejected) return {Verdict::MissedError, "missed " + describe(expected_.fault)};
    Judgement phase = judge_phase();
    if (phase.verdict != Verdict::Pass) return phase;
    if (expected_.line && !names_number(reading_.messages, *expected_.line - 1 + profile_.line_base)) {
      return {Verdict::WrongOutput, "the message names the wrong line, or none"};
    }
    if (!expected_.message.empty() && !expected_.message.occurs_in(reading_.messages)) {
      return {Verdict::WrongOutput, "the message has the wrong form"};
    }
    return {};
  }

  Judgement judge_phase() const {
    const std::string_view output = reading_.output;
    Judgement ran_on{Verdict::WrongOutput, "ran on after the error"};
    // A run-time system may end an unfinished line before it reports.
    const bool as_wanted = output.starts_with(wanted_) && is_blank(output.substr(wanted_.size()));
    if (expected_.fault == Fault::Dynamic && reading_.repeats_message) return ran_on;
    if (as_wanted || (expected_.fault == Fault::StaticOrDynamic && is_blank(output))) return {};

    const bool went_past =
        std::ranges::any_of(split_lines(output), [&](auto line) { return is_after_marker(line, program_); });
    if (expected_.fault == Fault::Syntax && stage_.late_syntax_errors) return went_past ? ran_on : Judgement{};
    const bool comes_first = expected_.fault != Fault::Dynamic && expected_.fault != Fault::StaticOrDynamic;
    if (comes_first && wanted_.empty()) {
      return {Verdict::WrongPhase, concat("too late: ", describe(expected_.fault), " must come before any output")};
    }
    if (went_past || (!wanted_.empty() && output.starts_with(wanted_))) return ran_on;
    if (expected_.fault == Fault::Dynamic && wanted_.starts_with(output)) {
      return {Verdict::WrongPhase, "too early: the output that comes before a dynamic error is missing"};
    }
    return wrong_output(output, wanted_);
  }

  Judgement judge_files() const {
    for (const auto& [name, wanted] : expected_.files_after) {
      const auto file = seen_.files.find(name);
      const auto actual = file == seen_.files.end() ? std::nullopt : std::optional(file->second);
      if (actual == wanted) continue;
      const char* detail =
          !wanted ? "left a file that must not exist" : (actual ? "wrote the wrong content" : "wrote no file");
      return {Verdict::WrongOutput, detail, false, name, wanted.value_or(""), actual.value_or("")};
    }
    return {};
  }

  std::string_view program_;
  const Expectation& expected_;
  const Observation& seen_;
  const Stage& stage_;
  const Profile& profile_;
  std::string wanted_;
  Reading reading_;
};

std::optional<Judgement> judge_ending(const Observation& seen, const Profile& profile) {
  if (seen.ending == Ending::TimedOut) return Judgement{Verdict::Timeout, "did not end in time"};
  if (seen.ending == Ending::OutputLimit) return Judgement{Verdict::OutputLimit, "wrote more than the limit"};
  if (seen.ending == Ending::MemoryLimit) return Judgement{Verdict::MemoryLimit, "took more memory than the limit"};
  if (seen.ending == Ending::NotStarted) return Judgement{Verdict::Crash, "did not start"};
  if (auto crash = crash_in(seen, profile)) return Judgement{Verdict::Crash, std::move(*crash)};
  return std::nullopt;
}

Judgement judge_alternatives(const Case& given, const Observation& seen, const Setting& setting,
                             const Profile& profile) {
  std::optional<Judgement> nearest;
  bool is_near = false;
  for (const Expectation& expected : given.expectations) {
    const Trial trial(given, expected, seen, setting, profile);
    Judgement result = trial.judgement();
    if (result.verdict == Verdict::Pass) return result;
    if (!nearest || (trial.is_near() && !is_near)) nearest = std::move(result);
    is_near = is_near || trial.is_near();
  }
  return std::move(*nearest);
}

}  // namespace

Judgement judge(const Case& given, const Observation& seen, const Setting& setting, const Profile& profile) {
  if (seen.ending == Ending::NotPassed) return {Verdict::Skipped, seen.errors};
  if (auto abnormal = judge_ending(seen, profile)) {
    abnormal->expected = given.expected().output;
    abnormal->actual = seen.output;
    return std::move(*abnormal);
  }

  // Where the input has carriage returns, those in the output may have leaked from it, which is a fault.
  const bool crlf = profile.crlf || (has_only_crlf(seen.output) && !has_carriage_return(given.input) &&
                                     !has_only_crlf(given.expected().output));
  Judgement result = judge_alternatives(given, without_decoration(seen, profile, crlf), setting, profile);
  result.crlf = crlf && has_text(seen.output, "\r\n");
  return result;
}

std::optional<std::string> crash_in(const Observation& seen, const Profile& profile) {
  if (seen.ending == Ending::Signalled) return "crashed with " + signal_name(seen.status);
  // A wrapping shell gives 128+N for a death by signal N. Higher statuses, such as 255, are ordinary.
  if (seen.status > 128 && seen.status - 128 <= SIGRTMAX) return "crashed with " + signal_name(seen.status - 128);
  if (!seen.errors.empty() && profile.crash.occurs_in(seen.errors)) return std::string(crash_by_trace);
  return std::nullopt;
}

std::string describe_ending(const Observation& seen) {
  switch (seen.ending) {
    case Ending::Exited: return concat("exit ", seen.status);
    case Ending::Signalled: return signal_name(seen.status);
    case Ending::TimedOut: return "stopped at the time limit";
    case Ending::OutputLimit: return "stopped at the output limit";
    case Ending::MemoryLimit: return "stopped at the memory limit";
    case Ending::NotStarted:
    case Ending::NotPassed: break;
  }
  return "not started";
}

std::string describe(Fault fault) {
  if (fault == Fault::None) return "no error";
  return concat("a ", fault == Fault::StaticOrDynamic ? "static or dynamic" : faults.of(fault), " error");
}

}  // namespace assay
