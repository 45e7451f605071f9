#include "conformance/results/blame.hpp"

#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <unordered_map>

#include "conformance/results/coverage.hpp"

// An explanation gives each failure to one suspect: an obligation that the failing case reaches. Its cost, in nats, is
// how surprising the verdicts would be if just those suspects were broken. The search starts with each failure under
// its own obligation, and moves failures between suspects for as long as the cost falls.
namespace assay {
namespace {

constexpr double cost_of_rule = 3;
constexpr double cost_of_obligation = 3;
constexpr double cost_of_new_symptom = 1.5;
constexpr double cost_of_no_own_failure = 10;
constexpr double least_percent_reported = 30;
constexpr double least_spread_among_many = 0.15;

/// The cost of `failed` cases failing and `passed` passing, at an unknown rate with a Beta(`for_failure`, 1) prior.
double cost_of_rate(std::size_t failed, std::size_t passed, double for_failure) {
  const auto log_beta = [](double a, double b) {
    int sign = 0;
    return lgamma_r(a, &sign) + lgamma_r(b, &sign) - lgamma_r(a + b, &sign);
  };
  return log_beta(for_failure, 1) -
         log_beta(static_cast<double>(failed) + for_failure, static_cast<double>(passed) + 1);
}

/// How much less likely the counts become if the rate of failure cannot be below `least`.
double cost_of_thin_spread(std::size_t failed, std::size_t passed, double least) {
  const double rate = static_cast<double>(failed) / static_cast<double>(failed + passed);
  if (failed == 0 || rate >= least) return 0;
  return static_cast<double>(failed) * std::log(rate / least) +
         static_cast<double>(passed) * std::log((1 - rate) / (1 - least));
}

struct Suspect {
  std::string id;  ///< An obligation, or a rule whose cases name none.
  std::string rule;
  std::size_t own_passes = 0;    ///< Of the cases filed under it.
  std::size_t other_passes = 0;  ///< Of the other cases that reach it.
};

struct Failure {
  std::size_t index;  ///< In the results.
  std::size_t own;
  std::size_t symptom;
  std::vector<std::size_t> reaches;  ///< The suspects that could explain it.
};

/// The failures that one suspect is taken to explain.
struct Charge {
  std::size_t own = 0;
  std::size_t others = 0;
  std::map<std::size_t, std::size_t> by_symptom;

  std::size_t size() const { return own + others; }
};

std::string own_obligation(const CaseRecord& record) {
  if (!record.obligation.empty()) return record.obligation;
  const auto reached = std::ranges::find(record.reaches, record.rule, [](const auto& id) { return rule_of(id); });
  return reached == record.reaches.end() ? record.rule : *reached;
}

/// For a case with a fault.
bool shows_a_report(Verdict verdict) {
  return verdict == Verdict::Pass || verdict == Verdict::UnexpectedPass || verdict == Verdict::WrongPhase ||
         verdict == Verdict::WrongOutput;
}

class Inquiry {
 public:
  /// A suspect is taken to fail either none of the other cases that reach it, or at least `least_spread` of them.
  Inquiry(const Results& results, const Implementation& implementation, double least_spread)
      : results_(results), least_spread_(least_spread) {
    gather_failures(implementation);
    gather_evidence(implementation);
    pin_undetected_faults(implementation);
    charges_.resize(suspects_.size());
    for (std::size_t failure = 0; failure < failures_.size(); ++failure) {
      const std::vector<std::size_t>& reaches = failures_[failure].reaches;
      holder_.push_back(reaches.size() == 1 ? reaches.front() : failures_[failure].own);
      book(failure, +1);
    }
  }

  Inquiry& search() {
    for (;;) {
      Moves best;
      double best_gain = 1e-6;
      for (std::size_t suspect = 0; suspect < suspects_.size(); ++suspect) {
        for (const Moves& moves : {acquittal_of(suspect), takeover_by(suspect)}) {
          const double gain = gain_of(moves);
          if (gain > best_gain) std::tie(best_gain, best) = std::tie(gain, moves);
        }
      }
      if (best.empty()) return *this;
      apply(best);
    }
  }

  std::vector<Cause> causes() const {
    std::vector<std::size_t> order;
    for (std::size_t suspect = 0; suspect < suspects_.size(); ++suspect) {
      if (charges_[suspect].size() > 0) order.push_back(suspect);
    }
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t suspect) { return charges_[suspect].size(); });

    std::vector<Cause> found;
    for (const std::size_t index : order) {
      const Suspect& suspect = suspects_[index];
      auto cause = std::ranges::find(found, suspect.rule, &Cause::rule);
      if (cause == found.end()) cause = found.insert(found.end(), {suspect.rule});
      if (suspect.id != suspect.rule) cause->obligations.push_back(suspect.id);
      for (std::size_t failure = 0; failure < failures_.size(); ++failure) {
        if (holder_[failure] == index) cause->cases.push_back(failures_[failure].index);
      }
    }
    for (Cause& cause : found) {
      std::ranges::sort(cause.cases, {}, [&](std::size_t index) {
        const CaseRecord& record = results_.cases[index];
        return std::tuple(record.rule != cause.rule, record.program_bytes, index);
      });
    }
    std::ranges::stable_sort(found, std::greater(), [](const Cause& cause) { return cause.cases.size(); });
    return found;
  }

 private:
  using Moves = std::vector<std::pair<std::size_t, std::size_t>>;  ///< A failure, and its new holder.

  /// Only an obligation with a failing case of its own is a suspect.
  void gather_failures(const Implementation& implementation) {
    std::map<std::string, std::size_t> symptoms;
    for (std::size_t index = 0; index < results_.cases.size(); ++index) {
      const CaseRecord& record = results_.cases[index];
      const CaseResult& result = implementation.cases[index];
      if (!is_failure(result.verdict) || !results_.counts(record)) continue;
      const auto [own, is_new] = suspect_by_id_.emplace(own_obligation(record), suspects_.size());
      if (is_new) suspects_.push_back({own->first, record.rule});
      failures_.push_back({index, own->second, symptoms.emplace(result.detail, symptoms.size()).first->second});
    }
  }

  void gather_evidence(const Implementation& implementation) {
    for (Failure& failure : failures_) failure.reaches = suspects_of(results_.cases[failure.index]);
    for (std::size_t index = 0; index < results_.cases.size(); ++index) {
      const Verdict verdict = implementation.cases[index].verdict;
      const bool passed = verdict == Verdict::Pass || verdict == Verdict::UnexpectedPass;
      if (!passed || !results_.counts(results_.cases[index])) continue;
      const std::string own = own_obligation(results_.cases[index]);
      for (const std::size_t reached : suspects_of(results_.cases[index])) {
        Suspect& suspect = suspects_[reached];
        ++(suspect.id == own ? suspect.own_passes : suspect.other_passes);
      }
    }
  }

  /// A fault that the implementation seldom reports, even late, has no check of its own, whatever else is wrong.
  void pin_undetected_faults(const Implementation& implementation) {
    std::map<std::string, Share> reported;
    for (std::size_t index = 0; index < results_.cases.size(); ++index) {
      const Verdict verdict = implementation.cases[index].verdict;
      if (verdict != Verdict::Skipped) reported[results_.cases[index].breaks].add(shows_a_report(verdict));
    }
    for (Failure& failure : failures_) {
      const std::string& broken = results_.cases[failure.index].breaks;
      const auto suspect = suspect_by_id_.find(broken);
      const bool is_unchecked = suspect != suspect_by_id_.end() && reported[broken].percent() < least_percent_reported;
      if (is_unchecked && !shows_a_report(implementation.cases[failure.index].verdict))
        failure.reaches = {suspect->second};
    }
  }

  std::vector<std::size_t> suspects_of(const CaseRecord& record) const {
    std::set<std::size_t> found;
    const auto add = [&](const std::string& id) {
      if (const auto suspect = suspect_by_id_.find(id); suspect != suspect_by_id_.end()) found.insert(suspect->second);
    };
    add(own_obligation(record));
    for (const std::string& id : record.reaches) add(id);
    return {found.begin(), found.end()};
  }

  void book(std::size_t failure, int change) {
    const auto step = static_cast<std::size_t>(change);
    Charge& charge = charges_[holder_[failure]];
    (failures_[failure].own == holder_[failure] ? charge.own : charge.others) += step;
    const std::size_t symptom = failures_[failure].symptom;
    charge.by_symptom[symptom] += step;
    if (charge.by_symptom[symptom] == 0) charge.by_symptom.erase(symptom);
    std::size_t& under_rule = failures_by_rule_[suspects_[holder_[failure]].rule];
    rules_charged_ -= under_rule > 0 ? 1 : 0;
    under_rule += step;
    rules_charged_ += under_rule > 0 ? 1 : 0;
  }

  double cost_of(std::size_t suspect) const {
    const Charge& charge = charges_[suspect];
    if (charge.size() == 0) return 0;
    double cost = cost_of_obligation + cost_of_rate(charge.own, suspects_[suspect].own_passes, 1.5) +
                  cost_of_rate(charge.others, suspects_[suspect].other_passes, 0.5);
    cost += cost_of_thin_spread(charge.others, suspects_[suspect].other_passes, least_spread_);
    if (charge.own == 0) cost += cost_of_no_own_failure;
    // One bug tends to show in one way, so mixed symptoms cost their entropy.
    for (const auto& [symptom, count] : charge.by_symptom) {
      const auto share = static_cast<double>(count) / static_cast<double>(charge.size());
      cost += cost_of_new_symptom - static_cast<double>(count) * std::log(share);
    }
    return cost;
  }

  /// Returns the moves that undo these.
  Moves apply(const Moves& moves) {
    Moves undo;
    for (const auto& [failure, suspect] : moves) {
      undo.emplace_back(failure, holder_[failure]);
      book(failure, -1);
      holder_[failure] = suspect;
      book(failure, +1);
    }
    return undo;
  }

  double gain_of(const Moves& moves) {
    std::set<std::size_t> touched;
    for (const auto& [failure, suspect] : moves) touched.insert({holder_[failure], suspect});
    const auto cost = [&] {
      double sum = cost_of_rule * static_cast<double>(rules_charged_);
      for (const std::size_t suspect : touched) sum += cost_of(suspect);
      return sum;
    };
    const double before = cost();
    const Moves undo = apply(moves);
    const double after = cost();
    apply(undo);
    return before - after;
  }

  /// Gives each of a suspect's failures to the likeliest other one that is charged. Empty if one has no other.
  Moves acquittal_of(std::size_t suspect) const {
    Moves moves;
    for (std::size_t failure = 0; failure < failures_.size() && moves.size() < charges_[suspect].size(); ++failure) {
      if (holder_[failure] != suspect) continue;
      std::optional<std::size_t> best;
      for (const std::size_t other : failures_[failure].reaches) {
        if (other == suspect || charges_[other].size() == 0) continue;
        if (!best || likelihood(failure, other) > likelihood(failure, *best)) best = other;
      }
      if (!best) return {};
      moves.emplace_back(failure, *best);
    }
    return moves;
  }

  double likelihood(std::size_t failure, std::size_t suspect) const {
    const Charge& charge = charges_[suspect];
    const auto alike = charge.by_symptom.find(failures_[failure].symptom);
    const double support = alike == charge.by_symptom.end() ? 0.1 : static_cast<double>(alike->second);
    return support / static_cast<double>(charge.size() + suspects_[suspect].other_passes + 1);
  }

  /// Gives a suspect the failures of every other whose failures all reach it.
  Moves takeover_by(std::size_t suspect) const {
    std::vector<std::size_t> reaching(suspects_.size());
    for (std::size_t failure = 0; failure < failures_.size(); ++failure) {
      if (std::ranges::binary_search(failures_[failure].reaches, suspect)) ++reaching[holder_[failure]];
    }
    Moves moves;
    for (std::size_t failure = 0; failure < failures_.size(); ++failure) {
      const std::size_t holder = holder_[failure];
      if (holder != suspect && reaching[holder] == charges_[holder].size()) moves.emplace_back(failure, suspect);
    }
    return moves;
  }

  const Results& results_;
  double least_spread_;
  std::vector<Suspect> suspects_;
  std::unordered_map<std::string, std::size_t> suspect_by_id_;
  std::vector<Failure> failures_;
  std::vector<std::size_t> holder_;  // By failure.
  std::vector<Charge> charges_;      // By suspect.
  std::unordered_map<std::string, std::size_t> failures_by_rule_;
  std::size_t rules_charged_ = 0;
};

}  // namespace

std::vector<Cause> find_causes(const Results& results, const Implementation& implementation) {
  if (std::ranges::none_of(implementation.cases, is_failure, &CaseResult::verdict)) return {};
  std::vector<Cause> causes = Inquiry(results, implementation, 0).search().causes();
  // Among several bugs, an obligation that nearly every case reaches would sweep up the small ones and hide them.
  return causes.size() <= 2 ? causes : Inquiry(results, implementation, least_spread_among_many).search().causes();
}

void assign_blame(Results& results) {
  for (Implementation& implementation : results.implementations) {
    implementation.causes =
        implementation.problem.empty() ? find_causes(results, implementation) : std::vector<Cause>();
  }
}

}  // namespace assay
