#include "conformance/authoring/recording.hpp"

#include "conformance/common/claims.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/common/spread.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/records.hpp"
#include "conformance/run/runner.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {
namespace {

using State = Recording::State;

/// A program that prints an address or the time nearly always shows it by then.
constexpr int runs_that_must_agree = 3;

/// The shortest programs may all be faulty ones.
constexpr std::size_t blind_probes = 12;

void refuse(Recording& recording, std::string reason) { recording = {State::Refused, recording.id, std::move(reason)}; }

/// The reference as a subject, with scratch folders of its own.
struct ReferenceRun {
  ReferenceRun(const RecordingRequest& request, const Setting& setting)
      : supervisors(request.jobs),
        subject(request.reference, setting, supervisors, Limits().memory_bytes, std::nullopt) {}

  Supervisors supervisors;
  ProcessSubject subject;
};

class Recorder {
 public:
  Recorder(const SuiteInPlace& suite, const RecordingRequest& request)
      : suite_(suite),
        request_(request),
        setting_{suite.language(), request.stage, suite.language().dialects.front().name, true},
        run_(request, setting_) {
    for (const SuiteInPlace::Test& test : suite.tests()) {
      if (suite.belongs(test, "")) tests_.push_back(&test);
    }
  }

  std::vector<Recording> record_all() {
    probe();
    std::vector<Recording> recordings(tests_.size());
    parallel_for(tests_.size(), request_.jobs, [&](std::size_t index) { recordings[index] = record(*tests_[index]); });
    refuse_clashes(recordings);
    verify(recordings);
    return recordings;
  }

 private:
  Case case_of(const SuiteInPlace::Test& test) const {
    Case given = make_case(test.read.cases.front(), setting_);
    given.expectations.front().any_output = given.expected().any_output || !test.read.lacks.empty();
    return given;
  }

  /// The old expectations may all be out of date, so it does without them.
  void probe() {
    Probes probes{.is_blind = true};
    for (const SuiteInPlace::Test* test : spread_over(tests_, blind_probes))
      probes.valid.push_back({.input = case_of(*test).input, .expectations = {{.any_output = true}}});
    calibration_ = calibrate(run_.subject, probes, setting_, {.timeout = request_.timeout, .jobs = request_.jobs});
    if (!calibration_.failure.empty())
      throw Error("the reference runs none of the programs that were tried, so nothing was written.\n" +
                  calibration_.failure);
    const Profile way = std::exchange(calibration_.profile, exact_profile());
    calibration_.profile.via = way.via;
    calibration_.profile.file_name = way.file_name;
  }

  Recording record(const SuiteInPlace::Test& test) const {
    const Case given = case_of(test);
    const auto observe = [&] {
      return run_.subject.observe(given, calibration_.profile, calibration_.timeout_for(given));
    };
    const Observation seen = observe();
    const Judgement judgement = judge(given, seen, setting_, calibration_.profile);
    if (judgement.verdict == Verdict::Pass && test.read.lacks.empty()) return {};

    const bool failed_between = seen.step > 0 && (!seen.is_last_step() || seen.ending != Ending::Exited);
    if (is_abnormal(judgement.verdict) || judgement.verdict == Verdict::Skipped || failed_between)
      return {State::Refused, given.id, judgement.detail};
    for (int run = 1; run < runs_that_must_agree; ++run) {
      const Observation again = observe();
      if (std::tie(again.ending, again.status, again.output) != std::tie(seen.ending, seen.status, seen.output))
        return {State::Refused, given.id, "its outcome varies from run to run"};
    }

    Recording recording{State::Written, given.id, judgement.detail};
    if (test.read.is_stated) recording.difference = {record_case(given), record_result(judgement, seen)};
    if (test.read.is_stated && !request_.may_replace) {
      recording.state = State::Kept;
      return recording;
    }
    try {
      recording.edits = edits_to_expect(suite_, test, seen, request_.with_wording);
    } catch (const Error& error) {
      refuse(recording, error.what());
    }
    return recording;
  }

  /// A file is replaced only for the test that it belongs to.
  void refuse_clashes(std::vector<Recording>& recordings) const {
    std::map<std::string, std::size_t> writers;
    for (const Recording& recording : recordings) {
      for (const auto& [file, content] : recording.edits) ++writers[file];
    }
    for (std::size_t index = 0; index < recordings.size(); ++index) {
      for (const auto& [file, content] : Edits(recordings[index].edits)) {
        const Path path = suite_.folder().path_of(file);
        std::error_code ignored;
        const bool is_taken = !contains(tests_[index]->files.all(), file) &&
                              std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
        if (is_taken)
          refuse(recordings[index], concat(shown_path(path), " exists, and is not known to be this test's"));
        if (writers[file] > 1)
          refuse(recordings[index], concat("another test of the same name would have ", shown_path(path), " too"));
      }
    }
  }

  /// Reads the suite as it would be, and runs the new tests in other scratch folders.
  void verify(std::vector<Recording>& recordings) const {
    const TemporaryFolder drafts(temporary_area());
    TestFolder folder = suite_.folder();
    std::map<std::string, Recording*> unproven;
    std::size_t count = 0;
    for (Recording& recording : recordings) {
      if (recording.state == State::Written) unproven[recording.id] = &recording;
      for (const auto& [file, content] : recording.edits) {
        const Path draft = content ? drafts.path() / concat(++count) : Path();
        if (content) write_whole(draft, *content);
        folder.substitute(file, draft);
      }
    }
    if (unproven.empty()) return;

    Layout layout = suite_.layout();
    layout.programs.push_back(suite_.language().extension);
    const SuiteInPlace recorded(std::move(layout), std::move(folder), suite_.language());
    const Suite cases = recorded.cases("");
    const Setting setting{recorded.language(), request_.stage, setting_.dialect, true};
    std::vector<const CaseDefinition*> selected = definitions_of(cases, setting);
    std::erase_if(selected, [&](const CaseDefinition* definition) { return !unproven.contains(definition->id); });
    const Plan plan = make_plan(cases, selected, setting);

    ReferenceRun fresh(request_, setting);
    const Calibration calibration = calibrate(fresh.subject, choose_probes(cases, setting), setting,
                                              {.timeout = request_.timeout, .jobs = request_.jobs});
    const Implementation outcome = run_plan(plan, fresh.subject, calibration, {.jobs = request_.jobs});
    if (is_interrupted()) throw Interrupted();
    for (std::size_t index = 0; index < plan.cases.size(); ++index) {
      const CaseResult& result = outcome.cases[index];
      Recording& recording = *unproven.extract(plan.cases[index].given.id).mapped();
      if (result.verdict != Verdict::Pass)
        refuse(recording, "the reference does not pass what would be written: " + result.detail);
    }
    for (const auto& [id, recording] : unproven)
      refuse(*recording, "the layout would not read what is written as this test's");
  }

  const SuiteInPlace& suite_;
  const RecordingRequest& request_;
  Setting setting_;
  ReferenceRun run_;
  std::vector<const SuiteInPlace::Test*> tests_;
  Calibration calibration_;
};

}  // namespace

std::vector<Recording> record_suite(const SuiteInPlace& suite, const RecordingRequest& request) {
  return Recorder(suite, request).record_all();
}

void apply_edits(const SuiteInPlace& suite, const Edits& edits) {
  std::map<Path, std::optional<std::string>> files;
  for (const auto& [file, content] : edits) {
    allow_update(suite.folder().path_of(file));
    files.emplace(suite.folder().path_of(file), content);
  }
  write_together(files);
}

}  // namespace assay
