#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "conformance/results/results.hpp"

// What every report says alike, worked out in one place.
namespace assay {

struct VerdictCounts {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t known = 0;       ///< Failures that a baseline expects.
  std::size_t unexpected = 0;  ///< Passes that a baseline does not.
  std::size_t unrun = 0;
  std::size_t skipped = 0;    ///< Left out of the total.
  std::size_t not_given = 0;  ///< Of those skipped.
  std::size_t forgiven = 0;   ///< Of those failed.

  void add(const CaseResult& result);
  std::size_t right() const { return passed + unexpected; }
  std::size_t total() const { return passed + failed + known + unexpected + unrun; }
  /// The same for every implementation.
  std::size_t scored() const { return total() + not_given; }

  bool is_clean() const { return failed + unexpected + unrun == 0; }
};

/// `Differs` is for a rule with optional cases alone, some of which fail. `Known` has only expected failures.
enum class RuleStatus { Pass, Fail, Differs, Known, Unfinished, Skipped };
inline constexpr Names<RuleStatus, 6> rule_statuses{"status",
                                                    {"pass", "fail", "differs", "known", "unfinished", "skipped"}};

struct RuleSummary {
  const Rule* rule;
  std::vector<std::size_t> cases;  ///< Indexes of those filed under it.
  VerdictCounts counted;
  VerdictCounts optional;                   ///< The cases that do not count.
  std::array<VerdictCounts, 5> counted_by;  ///< By Kind.

  RuleStatus status() const;
};

struct Summary {
  VerdictCounts counted;
  VerdictCounts optional;
  std::vector<RuleSummary> rules;  ///< Those with a case in the run, in the specification's order.

  /// Whether the run succeeds.
  bool passes = false;

  bool unfinished = false;
  bool counts_nothing = false;  ///< That fails a whole run, but not a shard.

  /// "PASS", "FAIL" or "UNFINISHED"; "NONE" if nothing failed only because no case counts.
  std::string_view outcome() const {
    if (unfinished) return "UNFINISHED";
    return counts_nothing ? "NONE" : (passes ? "PASS" : "FAIL");
  }
};

Summary summarise(const Results& results, const Implementation& implementation);

/// "slice, stage run, dialect course, strict".
std::string describe_run(const Results& results);

/// "412 of 431 required cases pass; 50 of 58 optional ones do".
std::string describe_score(const Results& results, const Summary& summary);

/// Sentences on CRLF, dialects that would fit better, the baseline, and cases that were not run.
Words notes_on(const Results& results, const Implementation& implementation);

bool writes_where_it_may_not(const Implementation& implementation);
inline constexpr std::string_view read_only_advice =
    "It tried to write in a read-only folder. In the sandbox only the working folder and /tmp are writable, and its "
    "own is not.";

/// A sentence for each convention that the layout does not state, and that would explain several failures.
Words describe_conventions(const Results& results, const Implementation& implementation);

/// What a report leads with: those sentences and, if the run is compared with another, a line on what is newly broken
/// and one on what is newly fixed.
Words describe_changes(const Results& results, const Implementation& implementation);

/// A cause in a line of Markdown: "`*` is not implemented", or the title of the rule that it breaks.
std::string describe_cause(const Results& results, const Cause& cause);

/// For each case, the cause that it is best put down to, or null. A habit gives way to any other.
std::vector<const Cause*> chief_causes(const Results& results, const Implementation& implementation);

/// The command that runs one case again.
std::string rerun_command(const Implementation& implementation, const CaseRecord& record);

}  // namespace assay
