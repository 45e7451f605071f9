#include "conformance/cause/table.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "conformance/suite/traits.hpp"

namespace assay::cause {
namespace {

/// A case of many tokens is broad if it is this many times as long as the usual one of its obligation.
constexpr std::size_t broad_length = 2;

/// A rule whose title names the matter wins unless it fits far worse.
constexpr double worth_of_the_topic = 4;
/// An obligation says more than its rule does, so it wins a tie.
constexpr double worth_of_a_whole_rule = 0.99;

std::string own_obligation(const CaseRecord& record) {
  if (!record.obligation.empty()) return record.obligation;
  const auto reached = std::ranges::find(record.reaches, record.rule, [](const auto& id) { return rule_of(id); });
  return reached == record.reaches.end() ? record.rule : *reached;
}

void mark_broad(std::vector<Row>& rows) {
  std::unordered_map<std::string_view, std::vector<std::size_t>> lengths;
  for (const Row& row : rows) lengths[row.own].push_back(row.record.program_bytes);
  for (auto& [own, all] : lengths) std::ranges::sort(all);
  for (Row& row : rows) {
    const std::vector<std::size_t>& all = lengths[row.own];
    row.is_broad = row.record.program_bytes > broad_length * all[(all.size() - 1) / 2] &&
                   contains(row.record.traits, has_many_tokens);
  }
}

std::set<std::string_view> refused_features(const std::vector<Row>& rows) {
  std::map<std::string_view, std::pair<std::size_t, std::size_t>> refused_and_not;
  for (const Row& row : rows) {
    // A complaint after the last output may be about a feature, or be a habit.
    if (!row.is_valid() || row.shows(Symptom::Complaint)) continue;
    for (const std::string& feature : row.record.uses)
      ++(row.shows(Symptom::Refusal) ? refused_and_not[feature].first : refused_and_not[feature].second);
  }
  std::set<std::string_view> features;
  for (const auto& [feature, counts] : refused_and_not) {
    if (nearly_always_stops(counts.first, counts.second)) features.insert(feature);
  }
  return features;
}

/// An error case may be filed under what a valid program does, such as a rule on tokens that every program reaches.
bool is_filed_under_its_kind(const Row& row, const EvidenceTable& table) {
  const std::vector<Obligation>& obligations = table.results.rule(row.record.rule).obligations;
  const auto own = std::ranges::find(obligations, row.own, &Obligation::id);
  return row.is_valid() || own == obligations.end() || own->kind != Kind::Behaviour;
}

}  // namespace

bool nearly_always_stops(std::size_t stopped, std::size_t ran) {
  return stopped >= fewest_stops && static_cast<double>(ran) <= most_share_accepted * static_cast<double>(stopped);
}

bool Row::shows(Symptom symptom) const { return std::ranges::find(open, symptom, &Defect::symptom) != open.end(); }

EvidenceTable::EvidenceTable(const Results& run, const Implementation& implementation) : results(run) {
  rows.reserve(run.cases.size());
  for (std::size_t index = 0; index < run.cases.size(); ++index) {
    const CaseRecord& record = run.cases[index];
    const CaseResult& result = implementation.cases[index];
    if (!run.counts(record) && record.kind == Kind::Behaviour && result.verdict == Verdict::Pass &&
        record.demands.empty()) {
      features_seen_to_work.insert(record.uses.begin(), record.uses.end());
    }
    if (!run.counts(record) || result.verdict == Verdict::Skipped || result.verdict == Verdict::ExpectedFailure)
      continue;
    rows.push_back({.index = index,
                    .record = record,
                    .result = result,
                    .own = own_obligation(record),
                    .open = result.defects,
                    .has_crashed = result.verdict == Verdict::Crash,
                    .is_mute = is_failure(result.verdict) && result.actual.empty(),
                    .has_output_to_print = !result.expected.empty()});
    for (const Defect& defect : result.defects) {
      if (defect.symptom == Symptom::Refusal && !defect.subtype.empty()) refusals.insert(defect.subtype);
    }
    has_traces = has_traces || !record.reaches.empty();
  }
  mark_broad(rows);
  features_refused = refused_features(rows);
}

const Pattern& topic_of_output() {
  static const Pattern topic(R"((?i)\b(print|write|output))");
  return topic;
}

Match best_match(const EvidenceTable& table, const Rows& failures, const Pattern& topic) {
  struct Counts {
    std::string_view rule;
    double both = 0;
    double reach = 0;
    double own_failed = 0;
    double own = 0;
    const Row* last = nullptr;
  };
  std::unordered_map<std::string_view, Counts> candidates;
  for (const Row* row : failures) {
    if (row->record.rule.empty() || !is_filed_under_its_kind(*row, table)) continue;
    candidates[row->record.rule].rule = row->record.rule;
    if (table.has_traces) candidates[row->own].rule = row->record.rule;
  }

  // Broad cases fail with anything, so they count only if there are no others.
  const auto focused = static_cast<double>(std::ranges::count(failures, false, &Row::is_broad));
  const std::unordered_set<const Row*> failing(failures.begin(), failures.end());
  for (const Row& row : table.rows) {
    const double failed = failing.contains(&row) ? 1 : 0;
    const auto count = [&](std::string_view id, bool is_own) {
      const auto found = candidates.find(id);
      if (found == candidates.end() || std::exchange(found->second.last, &row) == &row) return;
      Counts& counts = found->second;
      counts.reach += 1;
      counts.both += failed;
      counts.own += is_own ? 1 : 0;
      counts.own_failed += is_own ? failed : 0;
    };
    if ((failed == 0 && !row.is_clear()) || (row.is_broad && focused > 0)) continue;
    count(row.own, true);
    count(row.record.rule, true);
    for (const std::string& id : row.record.reaches) {
      count(id, false);
      count(rule_of(id), false);
    }
  }

  Match best;
  double best_fit = 0;
  const double total = focused > 0 ? focused : static_cast<double>(failures.size());
  for (const auto& [id, counts] : std::map(candidates.begin(), candidates.end())) {
    if (counts.own == 0) continue;
    const double overlap = counts.both / (total + counts.reach - counts.both);
    // Among those that go together, the one whose own cases fail is the one that they are about.
    const bool is_on_topic = topic.occurs_in(table.results.rule(counts.rule).title);
    const double cover = counts.both / total;
    const double fit = overlap * cover * (1 + counts.own_failed / counts.own) * (is_on_topic ? worth_of_the_topic : 1) *
                       (id == counts.rule ? worth_of_a_whole_rule : 1);
    if (fit <= best_fit) continue;
    best_fit = fit;
    best = {std::string(counts.rule), id == counts.rule ? "" : std::string(id), overlap, cover,
            counts.own_failed / counts.own};
  }
  return best;
}

std::vector<std::size_t> indexes_of(const Rows& rows) {
  std::vector<std::size_t> indexes;
  indexes.reserve(rows.size());
  for (const Row* row : rows) indexes.push_back(row->index);
  return indexes;
}

}  // namespace assay::cause
