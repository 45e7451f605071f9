#include "conformance/cause/suspects.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace assay::cause {
namespace {

Family family_of(Symptom symptom) {
  switch (symptom) {
    case Symptom::Refusal:
    case Symptom::Complaint:
    case Symptom::Early:
    case Symptom::BadOutput: return Stops;
    case Symptom::Missed: return Overlooks;
    case Symptom::Late: return Delays;
    case Symptom::RanOn: return RunsOn;
    case Symptom::Status:
    case Symptom::Line:
    case Symptom::Wording:
    case Symptom::StrayMessage: return Misreports;
    default: return is_abnormal(verdict_for(symptom)) ? Dies : WrongText;
  }
}

std::pair<Family, std::string> signature_of(const Row& row) {
  const Defect& defect = row.open.front();
  if (defect.symptom == Symptom::Missed) return {Overlooks, defect.mark.empty() ? row.record.breaks : defect.mark};
  return {family_of(defect.symptom), defect.symptom == Symptom::Framing ? "text" : defect.mark};
}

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
    std::map<std::pair<Family, std::string>, std::size_t> signatures;
    for (Row& row : book_.rows) {
      if (row.is_masked && row.open.empty()) continue;
      std::vector<Lead> leads = leads_of(row);
      for (const Lead& lead : leads) {
        Suspect& suspect = lineup_.suspects[lead.suspect];
        suspect.has_own_cases = suspect.has_own_cases || lead.tie == OwnCase;
        row.open.empty() ? void(suspect.passes[lead.tie] += 1) : suspect.failures.push_back(lineup_.failures.size());
      }
      if (row.open.empty()) continue;
      const auto signature = signatures.emplace(signature_of(row), signatures.size()).first;
      const bool misses_dynamic = row.open.front() == Defect{Symptom::Missed} && row.record.kind == Kind::Dynamic;
      const auto loose =
          misses_dynamic ? signatures.emplace(std::pair(Overlooks, "dynamic"), signatures.size()).first : signature;
      lineup_.failures.push_back({&row, signature->first.first, signature->second, loose->second, std::move(leads)});
    }
    for (Suspect& suspect : lineup_.suspects) {
      const double reach =
          static_cast<double>(suspect.failures.size()) + suspect.passes[OtherValid] + suspect.passes[OtherFaulty];
      suspect.is_everywhere = 2 * reach > static_cast<double>(book_.rows.size());
      std::set<std::size_t> own_ways;
      for (const std::size_t index : suspect.failures) {
        const Failure& failure = lineup_.failures[index];
        if (failure.lead_to(static_cast<std::size_t>(&suspect - lineup_.suspects.data()))->tie == OwnCase)
          own_ways.insert(failure.signature);
      }
      const auto is_alike = [&](std::size_t index) { return own_ways.contains(lineup_.failures[index].signature); };
      suspect.fails_few = 20 * static_cast<double>(std::ranges::count_if(suspect.failures, is_alike)) < reach;
    }

    return std::move(lineup_);
  }

 private:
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
    constexpr double nearly_always = 0.97;
    constexpr double most_passes_a_failure = 2;
    struct Tally {
      double failures = 0;
      double own_failures = 0;
      double passes = 0;
    };
    std::map<std::pair<std::size_t, std::string_view>, Tally> tallies;
    std::map<std::string_view, double> bearers;
    for (const Row& row : book_.rows) {
      if (row.record.traits.empty() || (row.is_masked && row.open.empty())) continue;
      for (const std::string& trait : row.record.traits) bearers[trait] += 1;
      for (const Lead& lead : leads_of(row)) {
        if (lineup_.suspects[lead.suspect].kind != Kind::Behaviour) continue;
        for (const std::string& trait : row.record.traits) {
          Tally& tally = tallies[{lead.suspect, trait}];
          (row.open.empty() ? tally.passes : tally.failures) += 1;
          tally.own_failures += !row.open.empty() && lead.tie == OwnCase ? 1 : 0;
        }
      }
    }
    for (const auto& [key, tally] : tallies) {
      if (tally.own_failures == 0 || tally.failures == tally.own_failures) continue;
      if (tally.passes > most_passes_a_failure * tally.failures) continue;
      if (tally.failures + tally.passes < nearly_always * bearers[key.second]) continue;
      narrowed_.emplace(key, lineup_.suspects.size());
      Suspect narrowed = lineup_.suspects[key.first];
      narrowed.is_narrowed = true;
      lineup_.suspects.push_back(std::move(narrowed));
    }
  }

  std::vector<Lead> leads_of(const Row& row) const {
    // What must follow a dynamic error has no bearing on one that is never found.
    const bool is_never_found = contains(row.open, Defect{Symptom::Missed}) && by_id_.contains(row.record.breaks) &&
                                contains(row.record.reaches, row.record.breaks);
    std::vector<Lead> leads;
    const auto add = [&](const std::string& id, bool is_own) {
      const auto found = by_id_.find(id);
      if (found == by_id_.end() || (!leads.empty() && leads.front().suspect == found->second)) return;
      if (is_never_found && !is_own && id != row.record.breaks && lineup_.suspects[found->second].kind == Kind::Dynamic)
        return;
      leads.push_back({found->second, is_own ? OwnCase : (row.is_valid() ? OtherValid : OtherFaulty)});
    };

    add(own_id(row), true);
    for (const std::string& id : row.record.reaches) add(id, id == row.record.breaks);
    for (const std::string& feature : row.record.uses) {
      const auto home = homes_.find(feature);
      if (home != homes_.end()) add(feature, home->second == row.record.rule && row.is_valid());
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
  Lineup lineup_;
};

}  // namespace

const Lead* Failure::lead_to(std::size_t suspect) const {
  const auto found = std::ranges::find(leads, suspect, &Lead::suspect);
  return found == leads.end() ? nullptr : &*found;
}

Lineup line_up(Casebook& book) { return LineupMaker(book).make(); }

}  // namespace assay::cause
