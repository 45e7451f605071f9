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
};

/// Works out new expectations, and keeps those that the reference then passes as `assay run` would judge it. It writes
/// nothing into the suite. A reference that runs no program is an Error.
std::vector<Recording> record_suite(const SuiteInPlace& suite, const RecordingRequest& request);

/// Writes all of a test's files, or none.
void apply_edits(const SuiteInPlace& suite, const Edits& edits);

}  // namespace assay
