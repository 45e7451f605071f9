#include "conformance/cause/search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "conformance/cause/explanation.hpp"

namespace assay::cause {
namespace {

/// Less is the noise of rounding.
constexpr double least_gain = 1e-6;
/// Another rule is named as well if the evidence is less than about three to one against it.
constexpr double cost_of_doubt = 1.1;
/// The search nearly always settles in three or four.
constexpr int most_sweeps = 10;

/// Trying a wide candidate takes as long as the whole search, so it is done for few, with this many more failures than
/// passes.
constexpr std::size_t most_wide_candidates = 2;
constexpr std::ptrdiff_t least_margin = 15;

class Search {
 public:
  explicit Search(const SearchProblem& problem) : problem_(problem), explanation_(problem) {
    settle();
    for (const std::size_t candidate : wide_candidates()) {
      keep_if_better([&] {
        for (const std::size_t failure : problem_.candidates[candidate].failures) explanation_.move(failure, candidate);
        settle();
        return true;
      });
    }
  }

  void settle() {
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
      const double before = explanation_.cost();
      best_first(&Search::take_over);
      best_first(&Search::dissolve);
      for (std::size_t failure = 0; failure < problem_.failures.size(); ++failure) {
        keep_if_better([&] { return hand_on(failure); });
      }
      best_first(&Search::reclaim);
      if (explanation_.cost() > before - least_gain) return;
    }
  }

  std::vector<Cause> causes() {
    std::vector<Cause> found;
    for (std::size_t number = 0; number < problem_.candidates.size(); ++number) {
      if (explanation_.held_by(number).empty()) continue;
      const Candidate& candidate = problem_.candidates[number];
      Cause& cause = found.emplace_back(Cause{.rule = candidate.rule, .rivals = rivals_of(number)});
      if (!candidate.obligation.empty()) cause.obligations = {candidate.obligation};
      std::map<Symptom, std::size_t> shown;
      for (const std::size_t failure : explanation_.held_by(number)) {
        cause.cases.push_back(problem_.failures[failure].row->index);
        ++shown[problem_.failures[failure].row->open.front().symptom];
      }
      cause.symptom = std::ranges::max_element(shown, {}, [](const auto& entry) { return entry.second; })->first;
    }
    return found;
  }

 private:
  using Move = bool (Search::*)(std::size_t);

  /// One bug that fails much of the suite pays only once it has all its failures, so no small step leads to it.
  std::vector<std::size_t> wide_candidates() const {
    std::vector<std::ptrdiff_t> margins(problem_.candidates.size());  // Failures less passes.
    for (const Batch& batch : problem_.batches)
      margins[batch.candidate] -= batch.relation == Rejected ? 0 : static_cast<std::ptrdiff_t>(batch.passes);
    std::vector<std::size_t> wide;
    for (std::size_t candidate = 0; candidate < margins.size(); ++candidate) {
      const std::ptrdiff_t failures = std::ssize(problem_.candidates[candidate].failures);
      margins[candidate] += failures;
      if (margins[candidate] >= least_margin && failures >= 2 * std::ssize(explanation_.held_by(candidate)))
        wide.push_back(candidate);
    }
    std::ranges::stable_sort(wide, std::greater(), [&](std::size_t candidate) { return margins[candidate]; });
    if (wide.size() > most_wide_candidates) wide.resize(most_wide_candidates);
    return wide;
  }

  /// What a change would save. A change returns false if it cannot be made.
  double gain_of(const auto& change) {
    const std::size_t mark = explanation_.mark();
    const double before = explanation_.cost();
    const double gain = change() ? before - explanation_.cost() : -HUGE_VAL;
    explanation_.undo_to(mark);
    return gain;
  }

  void keep_if_better(const auto& change) {
    const std::size_t mark = explanation_.mark();
    const double before = explanation_.cost();
    if (!change() || explanation_.cost() > before - least_gain) explanation_.undo_to(mark);
  }

  /// A move's gain mostly shrinks as others are made, so only the best one is worked out again each time.
  void best_first(Move move) {
    std::multimap<double, std::size_t, std::greater<>> queue;
    const auto gain_for = [&](std::size_t candidate) { return gain_of([&] { return (this->*move)(candidate); }); };
    for (std::size_t candidate = 0; candidate < problem_.candidates.size(); ++candidate) {
      if (const double gain = gain_for(candidate); gain > least_gain) queue.emplace(gain, candidate);
    }
    while (!queue.empty()) {
      const std::size_t candidate = queue.extract(queue.begin()).mapped();
      const double gain = gain_for(candidate);
      if (gain <= least_gain) continue;
      queue.empty() || gain + least_gain >= queue.begin()->first ? void((this->*move)(candidate))
                                                                 : void(queue.emplace(gain, candidate));
    }
  }

  /// Moves a failure to the likeliest other candidate that holds some already.
  bool hand_on(std::size_t failure) {
    std::optional<std::pair<double, std::size_t>> best;
    for (const Link& link : problem_.failures[failure].links) {
      if (link.candidate == explanation_.holder_of(failure) || explanation_.held_by(link.candidate).empty()) continue;
      const std::pair offer(explanation_.cost_of_taking(failure, link), link.candidate);
      if (!best || offer < *best) best = offer;
    }
    if (best) explanation_.move(failure, best->second);
    return best.has_value();
  }

  bool dissolve(std::size_t candidate) {
    const std::vector<std::size_t> held = explanation_.held_by(candidate);
    return !held.empty() && std::ranges::all_of(held, [&](std::size_t failure) { return hand_on(failure); });
  }

  /// Gives `taker` all of a holder's failures that reach it, and the rest to others.
  bool replace(std::size_t holder, std::size_t taker) {
    for (const std::size_t failure : std::vector(explanation_.held_by(holder))) {
      if (problem_.failures[failure].link_to(taker) != nullptr) explanation_.move(failure, taker);
    }
    return explanation_.held_by(holder).empty() || dissolve(holder);
  }

  /// Lets a candidate replace each other one that it stands in for better.
  bool take_over(std::size_t taker) {
    std::map<std::size_t, std::size_t> reaching;
    for (const std::size_t failure : problem_.candidates[taker].failures) ++reaching[explanation_.holder_of(failure)];
    std::vector<std::size_t> holders;
    for (const auto& [holder, count] : reaching) {
      if (holder != taker && 2 * count >= explanation_.held_by(holder).size()) holders.push_back(holder);
    }
    std::ranges::stable_sort(holders, std::greater(), [&](std::size_t holder) { return reaching[holder]; });
    if (explanation_.held_by(taker).empty()) reclaim(taker);
    // A replacement that does not pay at first may do so once the taker's rate of failure has risen.
    for (int round = 0; round < 2; ++round) {
      for (const std::size_t holder : holders) {
        if (!explanation_.held_by(holder).empty()) keep_if_better([&] { return replace(holder, taker); });
      }
    }
    return true;
  }

  /// Gives a candidate its own failures back, and then each other one that it explains better.
  bool reclaim(std::size_t candidate) {
    if (problem_.candidates[candidate].failures.empty()) return false;
    for (const std::size_t failure : problem_.candidates[candidate].failures) {
      if (problem_.failures[failure].link_to(candidate)->relation == OwnCase) explanation_.move(failure, candidate);
    }
    if (explanation_.held_by(candidate).empty())
      explanation_.move(problem_.candidates[candidate].failures.front(), candidate);
    for (const std::size_t failure : problem_.candidates[candidate].failures) {
      if (explanation_.holder_of(failure) == candidate) continue;
      keep_if_better([&] {
        explanation_.move(failure, candidate);
        return true;
      });
    }
    return true;
  }

  Words rivals_of(std::size_t candidate) {
    Words rivals;
    for (const Link& link : problem_.failures[explanation_.held_by(candidate).front()].links) {
      const std::string& rule = problem_.candidates[link.candidate].rule;
      if (rule.empty() || rule == problem_.candidates[candidate].rule || contains(rivals, rule)) continue;
      if (gain_of([&] { return replace(candidate, link.candidate); }) > -cost_of_doubt) rivals.push_back(rule);
    }
    return rivals;
  }

  const SearchProblem& problem_;
  Explanation explanation_;
};

}  // namespace

std::vector<Cause> search_for_causes(EvidenceTable& table) {
  const SearchProblem problem = search_problem_of(table);
  return Search(problem).causes();
}

}  // namespace assay::cause
