#include "conformance/cause/suspects.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "conformance/suite/traits.hpp"

namespace assay::cause {
namespace {

/// So few failures among the cases that reach a suspect are no pattern.
constexpr double hardly_any = 0.03;
/// A bug that fails this many valid cases, and this share of those that reach it, is at the heart of the language.
constexpr double many_failures = 15;
constexpr double most_of_them = 0.7;

/// A trait narrows a suspect if this share of the valid cases that have it reach the suspect...
constexpr double nearly_always = 0.85;
/// ...and not too many of them pass.
constexpr double most_passes_a_failure = 4;

bool runs(Kind kind) { return kind == Kind::Behaviour || kind == Kind::Dynamic; }

/// For each feature, the rule whose cases it best tells from all others.
std::map<std::string, std::string> homes_of_features(const Casebook& book) {
  std::map<std::string_view, double> cases_of_rule;
  std::map<std::string, std::map<std::string_view, double>> uses;
  for (const Row& row : book.rows) {
    if (row.record.rule.empty()) continue;
    cases_of_rule[row.record.rule] += 1;
    for (const std::string& feature : row.record.uses) uses[feature][row.record.rule] += 1;
  }
  std::map<std::string, std::string> homes;
  for (const auto& [feature, by_rule] : uses) {
    const auto fit = [&](const auto& entry) { return entry.second * entry.second / cases_of_rule[entry.first]; };
    homes[feature] = std::ranges::max_element(by_rule, {}, fit)->first;
  }
  return homes;
}

class LineupMaker {
 public:
  explicit LineupMaker(Casebook& book) : book_(book) {
    for (const Rule& rule : book.results.rules) {
      for (const Obligation& obligation : rule.obligations) kinds_.emplace(obligation.id, obligation.kind);
    }
    if (!book.has_traces) homes_ = homes_of_features(book);
  }

  Lineup make() {
    for (const Row& row : book_.rows) {
      if (row.is_clear()) seen_to_work_.insert(row.own);
    }
    for (const Row& row : book_.rows) {
      if (!row.open.empty()) add_suspects_of(row);
    }
    add_narrowed_suspects();
    reaches_.resize(lineup_.suspects.size());
    double evidence = 0;
    for (Row& row : book_.rows) {
      if (!row.is_evidence()) continue;
      add_evidence(row);
      evidence += 1;
    }
    for (std::size_t number = 0; number < reaches_.size(); ++number) {
      const Reach& reach = reaches_[number];
      lineup_.suspects[number].is_everywhere = 2 * reach.all > evidence;
      lineup_.suspects[number].fails_few = reach.failures < hardly_any * reach.all;
      lineup_.suspects[number].fails_most =
          reach.valid_failures >= many_failures && reach.valid_failures > most_of_them * reach.valid;
    }
    return std::move(lineup_);
  }

 private:
  /// How many cases reach a suspect.
  struct Reach {
    double all = 0;
    double failures = 0;
    double own_failures = 0;
    double valid = 0;
    double valid_failures = 0;

    void add(const Row& row, Tie tie) {
      const double failed = row.open.empty() ? 0 : 1;
      all += 1;
      failures += failed;
      own_failures += tie == OwnCase ? failed : 0;
      valid += row.is_valid() ? 1 : 0;
      valid_failures += row.is_valid() ? failed : 0;
    }
  };

  void add_evidence(Row& row) {
    std::vector<Lead> leads = leads_of(row);
    for (Lead& lead : leads) {
      Suspect& suspect = lineup_.suspects[lead.suspect];
      suspect.has_own_cases = suspect.has_own_cases || lead.tie == OwnCase;
      reaches_[lead.suspect].add(row, lead.tie);
      const auto [batch, is_new] =
          batches_.try_emplace({lead.suspect, lead.tie, row.own, row.is_valid()}, batches_.size());
      if (is_new) lineup_.batches.push_back({lead.suspect, lead.tie});
      lead.batch = batch->second;
      row.open.empty() ? void(++lineup_.batches[lead.batch].passes)
                       : suspect.failures.push_back(lineup_.failures.size());
    }
    if (row.open.empty()) return;
    const auto number_of = [&](const Signature& signature) {
      return signatures_.emplace(signature, signatures_.size()).first->second;
    };
    const Signature signature = signature_of(row);
    lineup_.failures.push_back(
        {&row, signature.first, number_of(signature), number_of(loose_signature_of(row)), std::move(leads)});
  }

  void add_suspect(const std::string& id, std::string_view rule, Kind usual_kind) {
    if (!by_id_.emplace(id, lineup_.suspects.size()).second) return;
    const auto kind = kinds_.find(id);
    lineup_.suspects.push_back({.obligation = kind == kinds_.end() ? "" : id,
                                .rule = std::string(rule),
                                .rule_number = rule_numbers_.emplace(rule, rule_numbers_.size()).first->second,
                                .kind = kind == kinds_.end() ? usual_kind : kind->second});
  }

  /// With no obligations to go by, a rule's valid cases and its faulty ones are apart.
  std::string own_id(const Row& row) const {
    return kinds_.contains(row.own) ? row.own : concat(row.own, ' ', kinds.of(row.record.kind));
  }

  void add_suspects_of(const Row& row) {
    const CaseRecord& record = row.record;
    const auto is_listed = [&](const std::string& id) { return kinds_.contains(id); };
    if (!record.rule.empty() || std::ranges::none_of(record.reaches, is_listed))
      add_suspect(own_id(row), record.rule, record.kind);
    for (const std::string& id : record.reaches) {
      if (is_listed(id) && (record.rule.empty() || id == record.breaks || !seen_to_work_.contains(id)))
        add_suspect(id, rule_of(id), Kind::Behaviour);
    }
    for (const std::string& feature : record.uses) {
      const auto home = homes_.find(feature);
      if (home != homes_.end() && (home->second == record.rule || record.rule.empty()))
        add_suspect(feature, home->second, Kind::Behaviour);
    }
  }

  /// A bug in reading a constant fails a scatter of cases under many rules, which have only some trait in common. So
  /// an obligation is suspected once more for each trait that nearly always comes with it, and often with a failure.
  void add_narrowed_suspects() {
    std::map<std::pair<std::size_t, std::string_view>, Reach> reaches;
    std::map<std::string_view, double> bearers;
    for (const Row& row : book_.rows) {
      if (row.record.traits.empty() || !row.is_evidence()) continue;
      for (const std::string& trait : row.record.traits) bearers[trait] += row.is_valid() ? 1 : 0;
      for (const Lead& lead : leads_of(row)) {
        if (lineup_.suspects[lead.suspect].kind != Kind::Behaviour) continue;
        for (const std::string& trait : row.record.traits) reaches[{lead.suspect, trait}].add(row, lead.tie);
      }
    }
    for (const auto& [key, reach] : reaches) {
      const auto& [suspect, trait] = key;
      if (reach.own_failures == 0 || reach.failures == reach.own_failures) continue;
      if (reach.all - reach.failures > most_passes_a_failure * reach.failures) continue;
      if (reach.valid < nearly_always * bearers[trait]) continue;
      // What is printed bears on a rule about output, and what is read on any other.
      const std::string& rule = lineup_.suspects[suspect].rule;
      const bool writes = !rule.empty() && topic_of_output().occurs_in(book_.results.rule(rule).title);
      if (writes != trait.starts_with(prints)) continue;
      narrowed_.emplace(key, lineup_.suspects.size());
      Suspect narrowed = lineup_.suspects[suspect];
      narrowed.is_narrowed = true;
      lineup_.suspects.push_back(std::move(narrowed));
    }
  }

  std::vector<Lead> leads_of(const Row& row) const {
    // What must follow a dynamic error has no bearing on one that is never found.
    const bool is_never_found = contains(row.open, Defect{Symptom::Missed}) && by_id_.contains(row.record.breaks) &&
                                contains(row.record.reaches, row.record.breaks);
    std::vector<Lead> leads;

    const auto add = [&](const std::string& id, Tie tie) {
      const auto found = by_id_.find(id);
      if (found == by_id_.end() || (!leads.empty() && leads.front().suspect == found->second)) return;
      const Kind kind = lineup_.suspects[found->second].kind;
      if (is_never_found && tie == Other && kind == Kind::Dynamic) return;
      leads.push_back({found->second, tie == Other && runs(kind) && !runs(row.record.kind) ? Rejected : tie});
    };

    add(own_id(row), OwnCase);
    for (const std::string& id : row.record.reaches) add(id, id == row.record.breaks ? Breaker : Other);
    for (const std::string& feature : row.record.uses) {
      const auto home = homes_.find(feature);
      if (home != homes_.end()) add(feature, home->second == row.record.rule && row.is_valid() ? OwnCase : Other);
    }
    for (std::size_t at = 0, broad = narrowed_.empty() ? 0 : leads.size(); at < broad; ++at) {
      for (const std::string& trait : row.record.traits) {
        const auto found = narrowed_.find({leads[at].suspect, trait});
        if (found != narrowed_.end()) leads.push_back({found->second, leads[at].tie});
      }
    }
    return leads;
  }

  Casebook& book_;
  std::unordered_map<std::string, Kind> kinds_;
  std::map<std::string, std::string> homes_;
  std::unordered_map<std::string, std::size_t> by_id_;
  std::map<std::pair<std::size_t, std::string_view>, std::size_t> narrowed_;  // By broad suspect and trait.
  std::map<std::string, std::size_t> rule_numbers_;
  std::unordered_set<std::string_view> seen_to_work_;
  std::vector<Reach> reaches_;  // By suspect.
  std::map<std::tuple<std::size_t, Tie, std::string_view, bool>, std::size_t> batches_;
  std::map<Signature, std::size_t> signatures_;
  Lineup lineup_;
};

}  // namespace

const Lead* Failure::lead_to(std::size_t suspect) const {
  const auto found = std::ranges::find(leads, suspect, &Lead::suspect);
  return found == leads.end() ? nullptr : &*found;
}

Lineup line_up(Casebook& book) { return LineupMaker(book).make(); }

}  // namespace assay::cause
