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

/// Trying a wide suspect takes as long as the whole search, so it is done for few, with this many more failures than
/// passes.
constexpr std::size_t most_wide_suspects = 2;
constexpr std::ptrdiff_t least_margin = 15;

class Search {
 public:
  explicit Search(const Lineup& lineup) : lineup_(lineup), explanation_(lineup) {
    settle();
    for (const std::size_t suspect : wide_suspects()) {
      keep_if_better([&] {
        for (const std::size_t failure : lineup_.suspects[suspect].failures) explanation_.move(failure, suspect);
        settle();
        return true;
      });
    }
  }

  void settle() {
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
      const double before = explanation_.cost();
      best_first(&Search::take_over);
      best_first(&Search::acquit);
      for (std::size_t failure = 0; failure < lineup_.failures.size(); ++failure) {
        keep_if_better([&] { return hand_on(failure); });
      }
      best_first(&Search::reclaim);
      if (explanation_.cost() > before - least_gain) return;
    }
  }

  std::vector<Cause> causes() {
    std::vector<Cause> found;
    for (std::size_t number = 0; number < lineup_.suspects.size(); ++number) {
      if (explanation_.held_by(number).empty()) continue;
      const Suspect& suspect = lineup_.suspects[number];
      Cause& cause = found.emplace_back(Cause{.rule = suspect.rule, .rivals = rivals_of(number)});
      if (!suspect.obligation.empty()) cause.obligations = {suspect.obligation};
      std::map<Symptom, std::size_t> shown;
      for (const std::size_t failure : explanation_.held_by(number)) {
        cause.cases.push_back(lineup_.failures[failure].row->index);
        ++shown[lineup_.failures[failure].row->open.front().symptom];
      }
      cause.symptom = std::ranges::max_element(shown, {}, [](const auto& entry) { return entry.second; })->first;
    }
    return found;
  }

 private:
  using Move = bool (Search::*)(std::size_t);

  /// One bug that fails much of the suite pays only once it has all its failures, so no small step leads to it.
  std::vector<std::size_t> wide_suspects() const {
    std::vector<std::ptrdiff_t> margins(lineup_.suspects.size());  // Failures less passes.
    for (const Batch& batch : lineup_.batches)
      margins[batch.suspect] -= batch.tie == Rejected ? 0 : static_cast<std::ptrdiff_t>(batch.passes);
    std::vector<std::size_t> wide;
    for (std::size_t suspect = 0; suspect < margins.size(); ++suspect) {
      const std::ptrdiff_t failures = std::ssize(lineup_.suspects[suspect].failures);
      margins[suspect] += failures;
      if (margins[suspect] >= least_margin && failures >= 2 * std::ssize(explanation_.held_by(suspect)))
        wide.push_back(suspect);
    }
    std::ranges::stable_sort(wide, std::greater(), [&](std::size_t suspect) { return margins[suspect]; });
    if (wide.size() > most_wide_suspects) wide.resize(most_wide_suspects);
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
    const auto gain_for = [&](std::size_t suspect) { return gain_of([&] { return (this->*move)(suspect); }); };
    for (std::size_t suspect = 0; suspect < lineup_.suspects.size(); ++suspect) {
      if (const double gain = gain_for(suspect); gain > least_gain) queue.emplace(gain, suspect);
    }
    while (!queue.empty()) {
      const std::size_t suspect = queue.extract(queue.begin()).mapped();
      const double gain = gain_for(suspect);
      if (gain <= least_gain) continue;
      queue.empty() || gain + least_gain >= queue.begin()->first ? void((this->*move)(suspect))
                                                                 : void(queue.emplace(gain, suspect));
    }
  }

  /// Moves a failure to the likeliest other suspect that holds some already.
  bool hand_on(std::size_t failure) {
    std::optional<std::pair<double, std::size_t>> best;
    for (const Lead& lead : lineup_.failures[failure].leads) {
      if (lead.suspect == explanation_.holder_of(failure) || explanation_.held_by(lead.suspect).empty()) continue;
      const std::pair offer(explanation_.cost_of_taking(failure, lead), lead.suspect);
      if (!best || offer < *best) best = offer;
    }
    if (best) explanation_.move(failure, best->second);
    return best.has_value();
  }

  bool acquit(std::size_t suspect) {
    const std::vector<std::size_t> held = explanation_.held_by(suspect);
    return !held.empty() && std::ranges::all_of(held, [&](std::size_t failure) { return hand_on(failure); });
  }

  /// Gives `taker` all of a holder's failures that reach it, and the rest to others.
  bool replace(std::size_t holder, std::size_t taker) {
    for (const std::size_t failure : std::vector(explanation_.held_by(holder))) {
      if (lineup_.failures[failure].lead_to(taker) != nullptr) explanation_.move(failure, taker);
    }
    return explanation_.held_by(holder).empty() || acquit(holder);
  }

  /// Lets a suspect replace each other one that it stands in for better.
  bool take_over(std::size_t taker) {
    std::map<std::size_t, std::size_t> reaching;
    for (const std::size_t failure : lineup_.suspects[taker].failures) ++reaching[explanation_.holder_of(failure)];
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

  /// Gives a suspect its own failures back, and then each other one that it explains better.
  bool reclaim(std::size_t suspect) {
    if (lineup_.suspects[suspect].failures.empty()) return false;
    for (const std::size_t failure : lineup_.suspects[suspect].failures) {
      if (lineup_.failures[failure].lead_to(suspect)->tie == OwnCase) explanation_.move(failure, suspect);
    }
    if (explanation_.held_by(suspect).empty()) explanation_.move(lineup_.suspects[suspect].failures.front(), suspect);
    for (const std::size_t failure : lineup_.suspects[suspect].failures) {
      if (explanation_.holder_of(failure) == suspect) continue;
      keep_if_better([&] {
        explanation_.move(failure, suspect);
        return true;
      });
    }
    return true;
  }

  Words rivals_of(std::size_t suspect) {
    Words rivals;
    for (const Lead& lead : lineup_.failures[explanation_.held_by(suspect).front()].leads) {
      const std::string& rule = lineup_.suspects[lead.suspect].rule;
      if (rule.empty() || rule == lineup_.suspects[suspect].rule || contains(rivals, rule)) continue;
      if (gain_of([&] { return replace(suspect, lead.suspect); }) > -cost_of_doubt) rivals.push_back(rule);
    }
    return rivals;
  }

  const Lineup& lineup_;
  Explanation explanation_;
};

}  // namespace

std::vector<Cause> search_for_causes(Casebook& book) {
  const Lineup lineup = line_up(book);
  return Search(lineup).causes();
}

}  // namespace assay::cause
