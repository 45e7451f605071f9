#pragma once

#include <set>

#include "conformance/results/results.hpp"

namespace assay::cause {

/// A counted case that was run, and what is still to be explained of it.
struct Row {
  std::size_t index;  ///< In the results.
  const CaseRecord& record;
  const CaseResult& result;
  std::string own;           ///< The obligation that it is filed under, or else its rule.
  std::vector<Defect> open;  ///< Its defects that no cause holds yet.
  bool is_masked = false;    ///< Whether a cause that holds it hides how the rest would have gone.

  bool has_crashed = false;          ///< If so, what it printed may have been lost.
  bool is_mute = false;              ///< Whether it failed and printed nothing.
  bool has_output_to_print = false;  ///< Known only if it failed.
  bool is_broad = false;  ///< Whether it tries far more than the cases filed with it, so that many bugs fail it.

  bool is_valid() const { return record.kind == Kind::Behaviour; }
  /// Whether all that it tests was seen to work, but for what is explained.
  bool is_clear() const { return open.empty() && !is_masked; }
  bool is_evidence() const { return !open.empty() || !is_masked; }
  bool shows(Symptom symptom) const;
};

using Rows = std::vector<Row*>;

/// The evidence on one implementation. Each step of the analysis takes out what it explains.
struct EvidenceTable {
  EvidenceTable(const Results& run, const Implementation& implementation);

  const Results& results;
  std::vector<Row> rows;
  bool has_traces = false;
  std::set<std::string_view> features_seen_to_work;  ///< In a valid case that does not count.
  std::set<std::string_view> features_refused;       ///< In nearly every valid case that has them.
  std::set<std::string_view> refusals;               ///< The forms of the messages that valid cases get.
};

/// Fewer refusals share some feature by chance.
inline constexpr std::size_t fewest_stops = 3;
/// A feature may get by in an odd spelling, or where a program never reaches it.
inline constexpr double most_share_accepted = 0.2;

/// Of the valid cases that use a feature.
bool nearly_always_stops(std::size_t stopped, std::size_t ran);

/// For the titles of rules on writing output.
const Pattern& topic_of_output();

/// What a set of failures has most to do with.
struct Match {
  std::string rule;
  std::string obligation;  ///< Empty with no traces, or where the rule as a whole fits better.
  double overlap = 0;      ///< Of the failures and the cases that reach it: those in both, over those in either.
  double cover = 0;        ///< The share of the failures that reach it.
  double own_share = 0;    ///< The share of its own cases that are among them.
};

/// Considers what the failures are filed under, and prefers what they all reach and few others do.
/// It much prefers a rule with `topic` in its title.
Match best_match(const EvidenceTable& table, const Rows& failures, const Pattern& topic);

std::vector<std::size_t> indexes_of(const Rows& rows);

}  // namespace assay::cause
