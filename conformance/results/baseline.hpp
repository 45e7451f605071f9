#pragma once

#include <map>
#include <string>
#include <string_view>

#include "conformance/results/results.hpp"

namespace assay {

/// The cases that an implementation is known to fail, in one stage and dialect.
struct Baseline {
  std::string language;
  std::string stage;
  std::string dialect;
  std::map<std::string, std::string> failures;  ///< From a case's id to its verdict, or any remark.
  std::map<std::string, std::string> findings;  ///< From the id of a fuzzer's finding to the text of its case file.
};

/// Reads the decoded text of a baseline, which must be for the same language, stage and dialect as `run`.
Baseline parse_baseline(std::string_view text, const std::string& file_name, const Results& run);

/// Reads a runner's list of known failures: each line starts with a case's id or with the end of its file's path, and
/// may name a variant further on. A line that fits no case becomes a stale entry.
Baseline baseline_from_list(std::string_view text, const Results& run);

/// The remark for a case that may pass or fail.
inline constexpr std::string_view flaky = "flaky";

std::string write_baseline(const Baseline& baseline);

/// Whether it lists the case, and the case has not begun to crash or to hang since.
bool expects(const Baseline& baseline, const std::string& id, Verdict verdict);

/// Brings a baseline up to date with a run. Every entry for a case that was not run stays: it may be of other cases
/// than these.
void update_baseline(Baseline& baseline, const Results& results);

/// Undoes apply_baseline.
void lift_baseline(Implementation& implementation);

/// Turns the failures that it lists into expected ones, and the passes into unexpected ones. Notes stale entries.
void apply_baseline(const Baseline& baseline, Results& results, const Words& all_ids);

}  // namespace assay
