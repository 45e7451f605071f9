#include "conformance/authoring/recording.hpp"

#include <ranges>

#include "conformance/common/claims.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/common/spread.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/layout/partner_reader.hpp"
#include "conformance/layout/split.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/results/records.hpp"
#include "conformance/run/runner.hpp"
#include "conformance/subject/process_subject.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

using State = Recording::State;

/// A program that prints an address or the time nearly always shows it by then.
constexpr int runs_that_must_agree = 3;

/// The shortest programs may all be faulty ones.
constexpr std::size_t blind_probes = 12;

void refuse(Recording& recording, std::string reason) { recording = {State::Refused, recording.id, std::move(reason)}; }

/// For each test, and for each file that holds several.
std::vector<Edits> edits_of(const SuiteInPlace& suite, const std::vector<Recording>& recordings) {
  std::vector<Edits> all;
  std::map<const SuiteInPlace::Test*, std::string> texts;
  for (const Recording& recording : std::views::reverse(recordings)) {
    if (!recording.edits.empty()) all.push_back(recording.edits);
    if (!recording.splice) continue;
    const auto& [test, span, text] = *recording.splice;
    const auto [entry, is_new] = texts.try_emplace(test);
    if (is_new) entry->second = suite.reader().text_of(test->files);
    entry->second.replace(span.start, span.size, text);
  }
  std::ranges::reverse(all);
  for (const auto& [test, text] : texts) {
    // The reader took out what an editor adds, so it goes back in.
    const std::string saved = read_bytes(suite.folder().path_of(test->files.program));
    const std::string read = suite.reader().text_of(test->files);
    const bool had_mark =
        saved.starts_with(reference::byte_order_mark) && !read.starts_with(reference::byte_order_mark);
    all.push_back(
        {{test->files.program,
          concat(had_mark ? reference::byte_order_mark : "",
                 has_text(saved, "\r\n") && !has_text(read, "\r\n") ? replace_all(text, "\n", "\r\n") : text)}});
  }
  return all;
}

/// One case of a test.
struct Recordable {
  const SuiteInPlace::Test* test;
  const CaseDefinition* definition;
};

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
      for (const CaseDefinition& definition : test.read.cases) {
        // Variants share one expectation.
        const bool is_further = !tests_.empty() && tests_.back().test == &test &&
                                tests_.back().definition->place.line == definition.place.line &&
                                !test.read.outputs.contains(definition.id);
        if (suite.belongs(test, "") && belongs_to(definition, setting_.stage) &&
            applies_to(definition, setting_.dialect) && !is_further)
          tests_.push_back({&test, &definition});
      }
    }
  }

  std::vector<Recording> record_all() {
    probe();
    std::vector<Recording> recordings(tests_.size());
    parallel_for(tests_.size(), request_.jobs, [&](std::size_t index) { recordings[index] = record(tests_[index]); });
    refuse_clashes(recordings);
    verify(recordings);
    return recordings;
  }

 private:
  Case case_of(const Recordable& one) const {
    Case given = make_case(*one.definition, setting_);
    given.expectations.front().any_output = given.expected().any_output || !one.test->read.lacks.empty();
    return given;
  }

  /// The old expectations may all be out of date, so it does without them.
  void probe() {
    Probes probes{.is_blind = true};
    for (const Recordable& one : spread_over(tests_, blind_probes))
      probes.valid.push_back({.input = one.definition->input, .expectations = {{.any_output = true}}});
    calibration_ = calibrate(run_.subject, probes, setting_, {.timeout = request_.timeout, .jobs = request_.jobs});
    if (!calibration_.failure.empty())
      throw Error("the reference runs none of the programs that were tried, so nothing was written.\n" +
                  calibration_.failure);
    const Profile way = std::exchange(calibration_.profile, exact_profile());
    calibration_.profile.via = way.via;
    calibration_.profile.file_name = way.file_name;
    calibration_.profile.crash = way.crash;
  }

  Recording record(const Recordable& one) const {
    const SuiteInPlace::Test& test = *one.test;
    const Case given = case_of(one);
    const auto span = test.read.outputs.find(
        given.id.substr(0, test.read.outputs.contains(given.id) ? given.id.size() : given.id.rfind(variant_mark)));
    const bool is_stated =
        span == test.read.outputs.end() ? test.read.stated > 0 : span->second.size > 0 || given.kind != Kind::Behaviour;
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
    if (is_stated) recording.difference = {record_case(given), record_result(judgement, seen)};
    if (is_stated && !request_.may_replace) {
      recording.state = State::Kept;
      return recording;
    }
    try {
      if (span != test.read.outputs.end()) {
        recording.splice = {
            &test, span->second,
            as_written(seen.output, suite_.reader().text_of(test.files), span->second, suite_.layout().splitting)};
      } else if (suite_.layout().splitting.is_used() && !suite_.layout().splitting.numbers_its_runs) {
        refuse(recording, "its file has no place for its output");
      } else {
        recording.edits = edits_to_expect(suite_, test, seen, request_.with_wording);
      }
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
        const bool is_taken = !contains(tests_[index].test->files.all(), file) &&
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
    }
    for (const Edits& edits : edits_of(suite_, recordings)) {
      for (const auto& [file, content] : edits) {
        const Path draft = content ? drafts.path() / concat(++count) : Path();
        if (content) write_whole(draft, *content);
        folder.substitute(file, draft);
      }
    }
    if (unproven.empty()) return;

    SuiteInPlace recorded(suite_.layout(), std::move(folder), suite_.language());
    const Suite cases = recorded.take_cases("");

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
      Recording& recording = *unproven.extract(plan.cases[index].given().id).mapped();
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
  std::vector<Recordable> tests_;
  Calibration calibration_;
};

}  // namespace

std::vector<Recording> record_suite(const SuiteInPlace& suite, const RecordingRequest& request) {
  return Recorder(suite, request).record_all();
}

void write_recordings(const SuiteInPlace& suite, const std::vector<Recording>& recordings) {
  for (const Edits& edits : edits_of(suite, recordings)) {
    std::map<Path, std::optional<std::string>> files;
    for (const auto& [file, content] : edits) {
      allow_update(suite.folder().path_of(file));
      files.emplace(suite.folder().path_of(file), content);
    }
    write_together(files);
  }
}

}  // namespace assay
