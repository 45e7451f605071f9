#include "conformance/run/repeats.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <mutex>
#include <tuple>

#include "conformance/common/parallel.hpp"
#include "conformance/common/spread.hpp"

namespace assay {
namespace {

using Indexes = std::vector<std::size_t>;

/// Once this many failures of one obligation and verdict have repeated, a stray one among the rest would blame nothing
/// new.
constexpr std::size_t repeats_of_one_sort = 3;
/// Cases that collide do so nearly always, so a few of them run alone will show it.
constexpr std::size_t failures_tried_alone = 5;
/// Once outcomes are known to vary, a failure is real only if it comes this many more times running.
constexpr std::size_t rounds_to_trust = 3;
constexpr std::size_t most_runs_alone = 200;
/// Once one hang has repeated in full, and alone, the others get this share of the time to.
constexpr double share_for_further_hangs = 0.5;

class Repeats {
 public:
  Repeats(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts)
      : outcomes_(outcomes), plan_(plan), attempts_(attempts) {}

  void confirm(std::size_t jobs) {
    repeat(some_of_each_sort(failures_but_hangs()), jobs);
    confirm_hangs(jobs);
    if (jobs > 1) repeat(spread_over(failures_but_hangs(), failures_tried_alone), 1);
    if (unsteady_.empty()) return;

    for (std::size_t quiet = 0; quiet < rounds_to_trust;) quiet = has_given_way(failures_but_hangs()) ? 0 : quiet + 1;
    std::ranges::sort(unsteady_);
    const Symptom symptom = jobs == 1 || fails_alone() ? Symptom::Varies : Symptom::Parallel;
    for (const std::size_t index : unsteady_) {
      outcomes_[index].result.defects = {{outcomes_[index].was_busy ? Symptom::Varies : symptom}};
      outcomes_[index].message_form.reset();
    }
  }

 private:
  /// A busy machine may stall a case twice, so the first runs alone. If that is enough for it, so do the rest.
  void confirm_hangs(std::size_t jobs) {
    const Indexes all = hangs();
    if (all.empty()) return;
    const Indexes rest(all.begin() + 1, all.end());
    has_given_way({all.front()}) ? repeat(rest, 1) : repeat(rest, jobs, share_for_further_hangs);
  }

  Indexes failures() const {
    Indexes found;
    for (std::size_t index = 0; index < outcomes_.size(); ++index) {
      if (plan_.cases[index].counts && is_failure(outcomes_[index].result.verdict) && !contains(unsteady_, index))
        found.push_back(index);
    }
    return found;
  }

  bool hung(std::size_t index) const { return outcomes_[index].result.verdict == Verdict::Timeout; }

  Indexes hangs() const {
    Indexes found = failures();
    std::erase_if(found, [&](std::size_t index) { return !hung(index); });
    return found;
  }

  Indexes failures_but_hangs() const {
    Indexes found = failures();
    std::erase_if(found, [&](std::size_t index) { return hung(index); });
    return found;
  }

  Indexes some_of_each_sort(const Indexes& all) const {
    std::map<std::tuple<std::string_view, std::string_view, Verdict>, Indexes> sorts;
    for (const std::size_t index : all) {
      const CaseDefinition& definition = *plan_.cases[index].definition;
      sorts[{definition.rule, definition.claim.obligation, outcomes_[index].result.verdict}].push_back(index);
    }
    Indexes some;
    for (const auto& [sort, alike] : sorts)
      std::ranges::copy(spread_over(alike, repeats_of_one_sort), std::back_inserter(some));
    return some;
  }

  bool has_given_way(const Indexes& indexes) { return repeat(indexes, 1) > 0; }

  /// Returns how many came out otherwise.
  std::size_t repeat(const Indexes& indexes, std::size_t jobs, double share_of_time = 1) {
    std::atomic<std::size_t> changed = 0;
    parallel_for(indexes.size(), jobs, [&](std::size_t at) {
      const std::size_t index = indexes[at];
      Attempt again = attempts_.make(plan_.cases[index], share_of_time);
      const Verdict verdict = again.result.verdict;

      if (verdict == Verdict::Skipped || verdict == Verdict::Timeout || (!hung(index) && verdict != Verdict::Pass))
        return;
      ++changed;
      const std::lock_guard lock(mutex_);
      // One that computed for all its time was not held up by the machine.
      if (!hung(index) || (outcomes_[index].was_busy && verdict == Verdict::Pass)) return unsteady_.push_back(index);
      outcomes_[index] = std::move(again);
      outcomes_[index].result.stalled = true;
    });
    return changed;
  }

  /// Makes enough runs alone to expect several failures, if company had nothing to do with them.
  bool fails_alone() {
    const std::size_t runs =
        std::min(most_runs_alone, std::max(unsteady_.size(), 5 * outcomes_.size() / unsteady_.size()));
    for (std::size_t run = 0; run < runs; ++run) {
      if (is_failure(attempts_.make(plan_.cases[unsteady_[run % unsteady_.size()]]).result.verdict)) return true;
    }
    return false;
  }

  std::vector<Attempt>& outcomes_;
  const Plan& plan_;
  Attempts& attempts_;
  Indexes unsteady_;

  std::mutex mutex_;
};

}  // namespace

void confirm_failures(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts, std::size_t jobs) {
  Repeats(outcomes, plan, attempts).confirm(jobs);
}

}  // namespace assay
