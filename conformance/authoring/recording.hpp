#pragma once

#include "conformance/authoring/expectation_writer.hpp"
#include "conformance/results/results.hpp"
#include "conformance/subject/command.hpp"

namespace assay {

struct RecordingRequest {
  Command reference;
  Stage stage;
  bool may_replace = false;
  bool with_wording = false;
  std::optional<double> timeout;
  std::size_t jobs = 1;
};

/// What becomes of one test.
struct Recording {
  enum class State { Unchanged, Written, Kept, Refused };
  State state = State::Unchanged;
  std::string id;
  std::string reason;  ///< Why it is not recorded, or how it differs from its expectation.
  std::optional<std::pair<CaseRecord, CaseResult>> difference;  ///< For a test that had an expectation.
  Edits edits;

  /// For a test that is one of several in a file: its new output, in place of the old.
  struct Splice {
    const SuiteInPlace::Test* test;
    Span span;
    std::string text;
  };
  std::optional<Splice> splice;
};

/// Works out new expectations, and keeps those that the reference then passes as `assay run` would judge it. It writes
/// nothing into the suite. A reference that runs no program is an Error.
std::vector<Recording> record_suite(const SuiteInPlace& suite, const RecordingRequest& request);

/// Writes all of each test's files, or none.
void write_recordings(const SuiteInPlace& suite, const std::vector<Recording>& recordings);

}  // namespace assay
