#include "conformance/cause/candidates.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "conformance/suite/traits.hpp"

namespace assay::cause {
namespace {

/// So few failures among the cases that reach a candidate are no pattern.
constexpr double hardly_any = 0.03;
/// A bug that fails this many valid cases, and this share of those that reach it, is at the heart of the language.
constexpr double many_failures = 15;
constexpr double most_of_them = 0.7;

/// A trait narrows a candidate if this share of the valid cases that have it reach the candidate...
constexpr double nearly_always = 0.85;
/// ...and not too many of them pass.
constexpr double most_passes_a_failure = 4;

bool runs(Kind kind) { return kind == Kind::Behaviour || kind == Kind::Dynamic; }

class ProblemMaker {
 public:
  explicit ProblemMaker(EvidenceTable& table) : table_(table) {
    for (const Rule& rule : table.results.rules) {
      for (const Obligation& obligation : rule.obligations) kinds_.emplace(obligation.id, obligation.kind);
    }
  }

  SearchProblem make() {
    for (const Row& row : table_.rows) {
      if (row.is_clear()) seen_to_work_.insert(row.own);
    }
    for (const Row& row : table_.rows) {
      if (!row.open.empty()) add_candidates_of(row);
    }
    add_narrowed_candidates();
    reaches_.resize(problem_.candidates.size());
    double evidence = 0;
    for (Row& row : table_.rows) {
      if (!row.is_evidence()) continue;
      add_evidence(row);
      evidence += 1;
    }
    for (std::size_t number = 0; number < reaches_.size(); ++number) {
      const Reach& reach = reaches_[number];
      problem_.candidates[number].is_everywhere = 2 * reach.all > evidence;
      problem_.candidates[number].fails_few = reach.failures < hardly_any * reach.all;
      problem_.candidates[number].fails_most =
          reach.valid_failures >= many_failures && reach.valid_failures > most_of_them * reach.valid;
    }
    return std::move(problem_);
  }

 private:
  /// How many cases reach a candidate.
  struct Reach {
    double all = 0;
    double failures = 0;
    double own_failures = 0;
    double valid = 0;
    double valid_failures = 0;

    void add(const Row& row, Relation relation) {
      const double failed = row.open.empty() ? 0 : 1;
      all += 1;
      failures += failed;
      own_failures += relation == OwnCase ? failed : 0;
      valid += row.is_valid() ? 1 : 0;
      valid_failures += row.is_valid() ? failed : 0;
    }
  };

  void add_evidence(Row& row) {
    std::vector<Link> links = links_of(row);
    for (Link& link : links) {
      Candidate& candidate = problem_.candidates[link.candidate];
      candidate.has_own_cases = candidate.has_own_cases || link.relation == OwnCase;
      reaches_[link.candidate].add(row, link.relation);
      const auto [batch, is_new] =
          batches_.try_emplace({link.candidate, link.relation, row.own, row.is_valid()}, batches_.size());
      if (is_new) problem_.batches.push_back({link.candidate, link.relation});
      link.batch = batch->second;
      row.open.empty() ? void(++problem_.batches[link.batch].passes)
                       : candidate.failures.push_back(problem_.failures.size());
    }
    if (row.open.empty()) return;
    const auto number_of = [&](const Signature& signature) {
      return signatures_.emplace(signature, signatures_.size()).first->second;
    };
    const Signature signature = signature_of(row);
    problem_.failures.push_back(
        {&row, signature.first, number_of(signature), number_of(loose_signature_of(row)), std::move(links)});
  }

  void add_candidate(const std::string& id, std::string_view rule, Kind usual_kind) {
    if (!by_id_.emplace(id, problem_.candidates.size()).second) return;
    const auto kind = kinds_.find(id);
    problem_.candidates.push_back({.obligation = kind == kinds_.end() ? "" : id,
                                   .rule = std::string(rule),
                                   .rule_number = rule_numbers_.emplace(rule, rule_numbers_.size()).first->second,
                                   .kind = kind == kinds_.end() ? usual_kind : kind->second});
  }

  /// With no obligations to go by, a rule's valid cases and its faulty ones are apart.
  std::string own_id(const Row& row) const {
    return kinds_.contains(row.own) ? row.own : concat(row.own, ' ', kinds.of(row.record.kind));
  }

  void add_candidates_of(const Row& row) {
    const CaseRecord& record = row.record;
    const auto is_listed = [&](const std::string& id) { return kinds_.contains(id); };
    if (!record.rule.empty() || std::ranges::none_of(record.reaches, is_listed))
      add_candidate(own_id(row), record.rule, record.kind);
    for (const std::string& id : record.reaches) {
      if (is_listed(id) && (record.rule.empty() || id == record.breaks || !seen_to_work_.contains(id)))
        add_candidate(id, rule_of(id), Kind::Behaviour);
    }
  }

  /// A bug in reading a constant fails a scatter of cases under many rules, which have only some trait in common. So
  /// an obligation is a candidate once more for each trait that nearly always comes with it, and often with a failure.
  void add_narrowed_candidates() {
    std::map<std::pair<std::size_t, std::string_view>, Reach> reaches;
    std::map<std::string_view, double> bearers;
    for (const Row& row : table_.rows) {
      if (row.record.traits.empty() || !row.is_evidence()) continue;
      for (const std::string& trait : row.record.traits) bearers[trait] += row.is_valid() ? 1 : 0;
      for (const Link& link : links_of(row)) {
        if (problem_.candidates[link.candidate].kind != Kind::Behaviour) continue;
        for (const std::string& trait : row.record.traits) reaches[{link.candidate, trait}].add(row, link.relation);
      }
    }
    for (const auto& [key, reach] : reaches) {
      const auto& [candidate, trait] = key;
      if (reach.own_failures == 0 || reach.failures == reach.own_failures) continue;
      if (reach.all - reach.failures > most_passes_a_failure * reach.failures) continue;
      if (reach.valid < nearly_always * bearers[trait]) continue;
      // What is printed bears on a rule about output, and what is read on any other.
      const std::string& rule = problem_.candidates[candidate].rule;
      const bool writes = !rule.empty() && topic_of_output().occurs_in(table_.results.rule(rule).title);
      if (writes != trait.starts_with(prints)) continue;
      narrowed_.emplace(key, problem_.candidates.size());
      Candidate narrowed = problem_.candidates[candidate];
      narrowed.is_narrowed = true;
      problem_.candidates.push_back(std::move(narrowed));
    }
  }

  std::vector<Link> links_of(const Row& row) const {
    // What must follow a dynamic error has no bearing on one that is never found.
    const bool is_never_found = contains(row.open, Defect{Symptom::Missed}) && by_id_.contains(row.record.breaks) &&
                                contains(row.record.reaches, row.record.breaks);
    std::vector<Link> links;

    const auto add = [&](const std::string& id, Relation relation) {
      const auto found = by_id_.find(id);
      if (found == by_id_.end() || (!links.empty() && links.front().candidate == found->second)) return;
      const Kind kind = problem_.candidates[found->second].kind;
      if (is_never_found && relation == Other && kind == Kind::Dynamic) return;
      links.push_back({found->second, relation == Other && runs(kind) && !runs(row.record.kind) ? Rejected : relation});
    };

    add(own_id(row), OwnCase);
    for (const std::string& id : row.record.reaches) add(id, id == row.record.breaks ? Breaker : Other);
    for (std::size_t at = 0, broad = narrowed_.empty() ? 0 : links.size(); at < broad; ++at) {
      for (const std::string& trait : row.record.traits) {
        const auto found = narrowed_.find({links[at].candidate, trait});
        if (found != narrowed_.end()) links.push_back({found->second, links[at].relation});
      }
    }
    return links;
  }

  EvidenceTable& table_;
  std::unordered_map<std::string, Kind> kinds_;

  std::unordered_map<std::string, std::size_t> by_id_;
  std::map<std::pair<std::size_t, std::string_view>, std::size_t> narrowed_;  // By broad candidate and trait.
  std::map<std::string, std::size_t> rule_numbers_;
  std::unordered_set<std::string_view> seen_to_work_;
  std::vector<Reach> reaches_;  // By candidate.
  std::map<std::tuple<std::size_t, Relation, std::string_view, bool>, std::size_t> batches_;
  std::map<Signature, std::size_t> signatures_;
  SearchProblem problem_;
};

}  // namespace

const Link* Failure::link_to(std::size_t candidate) const {
  const auto found = std::ranges::find(links, candidate, &Link::candidate);
  return found == links.end() ? nullptr : &*found;
}

SearchProblem search_problem_of(EvidenceTable& table) { return ProblemMaker(table).make(); }

}  // namespace assay::cause
