#include "conformance/judge/judge.hpp"

#include <algorithm>

#include "conformance/judge/expectation_judge.hpp"

namespace assay {
namespace {

bool has_carriage_return(const Input& input) {
  return (input.program && has_text(*input.program, "\r")) || has_text(input.standard_input, "\r") ||
         std::ranges::any_of(input.files, [](const auto& file) { return has_text(file.second, "\r"); });
}

/// Judges one run against a whole case.
class CaseJudge {
 public:
  CaseJudge(const Case& given, const Setting& setting, const Profile& profile)
      : given_(given), setting_(setting), profile_(profile) {}

  Judgement judge(const Observation& seen) const {
    Judgement result;
    if (seen.ending == Ending::TimedOut) result.add(Symptom::Hang, "did not end in time");
    if (seen.ending == Ending::OutputLimit) result.add(Symptom::Flood, "wrote more than the limit");
    if (seen.ending == Ending::MemoryLimit) result.add(Symptom::Memory, "took more memory than the limit");
    if (seen.ending == Ending::HungUp) result.add(Symptom::Crash, "ended in the middle of the dialogue");
    if (result.defects.empty() && is_bad_output(seen)) return judge_bad_output(seen);
    if (result.defects.empty() && seen.ending == Ending::NotStarted) result.add(Symptom::Crash, "did not start");
    if (result.defects.empty() && dies_as_stated(seen)) {
      Observation as_exit = seen;
      as_exit.ending = Ending::Exited;
      as_exit.status = *given_.expected().status;
      return judge_exit(as_exit);
    }
    if (result.defects.empty() && !is_as_stated(seen)) {
      if (const auto crash = crash_in(seen, profile_, file_name_of(given_.input, setting_.language)))
        result = judge_crash(seen, *crash);
    }
    if (result.defects.empty()) return judge_exit(seen);
    result.expected = given_.expected().output;
    result.actual = seen.output;
    return result;
  }

 private:
  /// A shell gives 128+N for a death by signal N, and that is how a test states one.
  bool dies_as_stated(const Observation& seen) const {
    const Expectation& expected = given_.expected();
    const int status = seen.ending == Ending::Signalled ? 128 + seen.status : seen.status;
    return expected.status == status && status > 128 && expected.signal && seen.is_last_step() &&
           (seen.ending == Ending::Signalled || stands_for_signal(status));
  }

  /// A case may ask for just what a crash would look like.
  bool is_as_stated(const Observation& seen) const {
    const Expectation& expected = given_.expected();
    return seen.ending == Ending::Exited &&
           (expected.errors == seen.errors ||
            (expected.status == seen.status && !profile_.crash.occurs_in(seen.errors)));
  }

  static bool is_bad_output(const Observation& seen) {
    return seen.step > 0 && (!seen.is_last_step() || seen.ending == Ending::NotStarted);
  }

  Judgement judge_bad_output(const Observation& seen) const {
    // A compiler may report an error, leave no output, and still exit with 0.
    Judgement said = judge_exit({.errors = seen.first_said, .steps = seen.steps});
    if (said.rejected) return said;
    const Fault fault = given_.expected().fault;
    Judgement result{.expected = given_.expected().output, .actual = seen.output};
    if (fault == Fault::Syntax || fault == Fault::Static) {
      result.add(Symptom::Missed, "missed " + describe(fault));
    } else {
      result.add(Symptom::BadOutput, concat("step ", seen.step + 1, " failed on what the compiler made"));
    }
    return result;
  }

  /// Judges the run again without its crash, to see where the crash came and what it hides.
  Judgement judge_crash(const Observation& seen, const std::string& detail) const {
    Observation calm = without_crash(seen, profile_);
    Judgement rest = judge_exit(calm);
    const auto shows = [&](Symptom symptom) {
      return !rest.defects.empty() && rest.defects.front().symptom == symptom;
    };
    Symptom symptom = Symptom::Crash;
    if (given_.expected().fault == Fault::None) {
      const bool did_its_work =
          rest.defects.empty() || shows(Symptom::Spacing) || shows(Symptom::Framing) || shows(Symptom::ExtraLines);
      if (did_its_work && !is_blank(seen.output)) symptom = Symptom::CrashAtEnd;
    } else if (rest.rejected) {
      symptom = Symptom::CrashAfterError;
    } else {
      calm.status = given_.expected().status.value_or(1);
      rest = judge_exit(calm);
      if (!shows(Symptom::Text) && !shows(Symptom::RanOn)) symptom = Symptom::CrashForError;
    }

    Judgement result{.rejected = symptom == Symptom::CrashAfterError, .message_form = rest.message_form};
    result.add(symptom, detail, has_text(seen.errors, "LeakSanitizer") ? "a leak report" : "");
    for (Defect& hidden : rest.defects) {
      // A crash takes the exit status with it, and any output that was still in a buffer.
      const bool is_lost = hidden.symptom == Symptom::Status || hidden.symptom == Symptom::Early ||
                           (symptom == Symptom::CrashForError && hidden.symptom != Symptom::Late);
      if (symptom != Symptom::Crash && !is_lost) result.defects.push_back(std::move(hidden));
    }
    return result;
  }

  Judgement judge_exit(const Observation& seen) const {
    // Where the input has carriage returns, those in the output may have leaked from it, which is a fault.
    const bool crlf = profile_.crlf || (has_only_crlf(seen.output) && !has_carriage_return(given_.input) &&
                                        !has_only_crlf(given_.expected().output));
    Judgement result = judge_alternatives(without_decoration(seen, profile_, crlf));
    if (is_failure(result.verdict)) note_wrong_stream(seen, result);
    result.crlf = crlf && has_text(seen.output, "\r\n");
    return result;
  }

  /// A message on the wrong stream would otherwise look like late output and other words.
  void note_wrong_stream(const Observation& seen, Judgement& result) const {
    const Expectation& expected = given_.expected();
    if (expected.fault == Fault::None || !demands_wording(expected) || !is_blank(seen.errors) ||
        !seen.output.starts_with(expected.output) || seen.output == expected.output)
      return;
    Observation moved = seen;
    moved.errors = seen.output.substr(expected.output.size());
    moved.output = expected.output;
    std::vector<Defect> rest = judge_alternatives(moved).defects;
    const bool is_a_message = seen.status != 0 && Profile().looks_like_message(split_lines(moved.errors).front());
    if (!is_a_message &&
        !std::ranges::all_of(rest, [](const Defect& defect) { return defect.symptom == Symptom::Status; }))
      return;
    result.defects.clear();
    result.add(Symptom::Stream, "reported the error on standard output, not on standard error");
    result.defects.insert(result.defects.end(), rest.begin(), rest.end());
  }

  Judgement judge_alternatives(const Observation& seen) const {
    std::optional<Judgement> nearest;
    bool is_near = false;
    for (const Expectation& expected : given_.expectations) {
      judging::ExpectationJudge one(given_, expected, seen, setting_, profile_);
      Judgement result = one.take_judgement();
      if (result.verdict == Verdict::Pass) return result;
      if (!nearest || (one.is_near() && !is_near)) nearest = std::move(result);
      is_near = is_near || one.is_near();
    }
    return std::move(*nearest);
  }

  const Case& given_;
  const Setting& setting_;
  const Profile& profile_;
};

}  // namespace

Judgement judge(const Case& given, const Observation& seen, const Setting& setting, const Profile& profile) {
  if (seen.ending == Ending::NotPassed) return {Verdict::Skipped, seen.errors};
  return CaseJudge(given, setting, profile).judge(seen);
}

std::string describe(Fault fault) {
  if (fault == Fault::None) return "no error";
  return concat("a ", fault == Fault::StaticOrDynamic ? "static or dynamic" : faults.of(fault), " error");
}

}  // namespace assay
