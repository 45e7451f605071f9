#include "fuzz/loop/campaign.hpp"

#include <atomic>
#include <bit>
#include <map>
#include <mutex>
#include <optional>

#include "conformance/common/parallel.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/process/interrupt.hpp"
#include "fuzz/loop/docket.hpp"
#include "fuzz/loop/explored.hpp"

// The work goes in rounds. A round's programs run in parallel, and then its failures are sorted and reduced in an
// order that no thread's speed can change.
namespace assay::fuzz {
namespace {

constexpr std::size_t first_round = 32;
constexpr std::size_t largest_round = 512;
constexpr std::size_t reduced_at_once = 4;
constexpr std::size_t most_other_forms = 20;
constexpr std::size_t most_cost_of_a_reduction = 3000;

/// How far reducing may run ahead of exploring, in runs.
constexpr std::size_t reduction_credit = 3000;

/// When time is up, a reduction under way may take this share of it more.
constexpr double overtime = 0.2;

class Campaign {
 public:
  Campaign(ProgramSource& source, const Bench& bench, const CampaignOptions& options)
      : source_(source), bench_(bench), options_(options), docket_(bench, options.jobs) {}

  CampaignResult run() {
    for (const Case& known : options_.known) recall(known);
    for (std::size_t start = 0, size = first_round; start < options_.programs && !is_over();
         start += size, size = std::min(2 * size, largest_round)) {
      triage(explore(start, std::min(size, options_.programs - start)));
    }
    return {progress(), std::move(findings_)};
  }

 private:
  bool is_over() const {
    return is_interrupted() || clock_.seconds() >= options_.seconds || found_ >= options_.most_findings;
  }

  Progress progress() const {
    const std::lock_guard lock(mutex_);
    return progress_;
  }

  void update(const auto& change) {
    const std::lock_guard lock(mutex_);
    change(progress_);
  }

  void recall(const Case& known) {
    Prediction prediction = bench_.oracle(known.input);
    if (!prediction.doubt.empty()) return;
    Trial trial = bench_.run(std::move(prediction), true);
    if (is_failure(trial.verdict())) record({std::move(trial)}, &known);
  }

  void show_progress() const {
    if (options_.on_progress) options_.on_progress(progress());
  }

  /// One that is not run, or is dropped, comes back as skipped.
  Trial try_program(std::size_t index) {
    Trial trial{bench_.oracle(source_.make(options_.seed, index)), {}, {Verdict::Skipped}};
    if (trial.prediction.doubt.empty() && source_.is_worth_running(trial.prediction, index))
      trial = bench_.run(std::move(trial.prediction), false);
    // A loaded machine must not make a finding, so a hang is given its full time until one has been confirmed.
    if (trial.verdict() == Verdict::Timeout && !has_hung_) trial = bench_.run(std::move(trial.prediction), true);
    if (trial.verdict() == Verdict::Timeout) has_hung_ = true;
    const Prediction& prediction = trial.prediction;
    const bool varies = is_failure(trial.verdict()) && !bench_.is_steady(prediction);
    if (varies) trial.judgement = {Verdict::Skipped};
    update([&](Progress& now) {
      ++now.generated;
      now.ran += trial.verdict() == Verdict::Skipped ? 0 : 1;
      now.failed += is_failure(trial.verdict()) ? 1 : 0;
      now.valid += prediction.doubt.empty() && prediction.made.kind == Kind::Behaviour ? 1 : 0;
      now.crashed += prediction.crashed ? 1 : 0;
      now.endless += prediction.endless ? 1 : 0;
      now.varied += varies ? 1 : 0;
    });
    show_progress();
    if (!is_failure(trial.verdict())) trial.seen = {};
    return trial;
  }

  /// Returns the failures, short ones first.
  std::vector<Trial> explore(std::size_t start, std::size_t count) {
    std::vector<std::optional<Trial>> trials(count);
    parallel_for(count, options_.jobs, [&](std::size_t offset) {
      try {
        if (!is_over()) trials[offset] = try_program(start + offset);
      } catch (const Interrupted&) {
        return;  // What the round has found so far is kept.
      }
    });
    std::vector<Trial> failures;
    for (std::optional<Trial>& trial : trials) {
      if (!trial) continue;
      source_.learn(trial->prediction);
      if (trial->verdict() != Verdict::Skipped) explored_.add(trial->prediction.reached);
      if (trial->verdict() == Verdict::Pass) docket_.note_pass(trial->prediction);
      if (is_failure(trial->verdict())) failures.push_back(std::move(*trial));
    }
    update([&](Progress& now) {
      std::tie(now.obligations, now.pairs, now.shapes) =
          std::tuple(explored_.obligations(), explored_.pairs(), source_.shapes());
    });
    std::ranges::stable_sort(failures, {}, [](const Trial& trial) { return trial.prediction.made.program().size(); });
    return failures;
  }

  /// Whether a program has all that a reduced one has, and does what that is blamed on.
  bool is_within_reach(const Trial& known, const Trial& trial) const {
    if (!std::ranges::includes(docket_.features_of(trial.prediction), docket_.features_of(known.prediction)))
      return false;
    const std::string& blamed = known.prediction.made.obligation;
    return blamed.empty() ? std::ranges::includes(trial.prediction.reached, known.prediction.reached)
                          : contains(trial.prediction.reached, blamed);
  }

  Finding* known_cause_of(const Trial& trial) {
    const auto explains = [&](const Finding& finding) {
      if (finding.cause.shape == Shape::Habit) return finding.cause.symptom == trial.judgement.defects.front().symptom;
      const auto is_reached = [&](const Trial& known) {
        return known.verdict() == trial.verdict() && is_within_reach(known, trial);
      };
      return is_reached(finding.trial) || std::ranges::any_of(finding.others, is_reached);
    };
    const auto found = std::ranges::find_if(findings_, explains);
    return found == findings_.end() ? nullptr : &*found;
  }

  /// A failure that a known finding could explain may hide another bug. So each gets a second look, ever more
  /// seldom, and only while exploring has had its share of the runs.
  bool is_worth_reducing(const Trial& trial) {
    const Finding* known = known_cause_of(trial);
    const std::size_t sightings =
        ++sightings_[{trial.verdict(), known == nullptr ? trial.prediction.broken : known->as_case().id}];
    if (known == nullptr) return std::has_single_bit(sightings) || reduction_cost_ < progress().ran;
    return std::has_single_bit(sightings) && reduction_cost_ < progress().ran / 2 + reduction_credit;
  }

  void triage(std::vector<Trial> failures) {
    while (!failures.empty() && found_ < options_.most_findings) {
      // Those that nothing known explains go first.
      std::ranges::stable_partition(failures, [&](const Trial& trial) { return known_cause_of(trial) == nullptr; });
      std::vector<Trial> chosen;
      auto next = failures.begin();
      for (; next != failures.end() && chosen.size() < std::min(reduced_at_once, options_.most_findings); ++next) {
        const bool is_new = known_cause_of(*next) == nullptr;
        if (is_worth_reducing(*next) && (is_new || !is_over())) {
          chosen.push_back(std::move(*next));
        } else if (!is_new) {
          ++known_cause_of(*next)->programs;
        }
      }
      failures.erase(failures.begin(), next);
      reduce_all(std::move(chosen));
      if (must_stop_reducing() && found_ > 0) return;
    }
  }

  bool must_stop_reducing() const { return is_interrupted() || clock_.seconds() >= options_.seconds * (1 + overtime); }

  void reduce_all(std::vector<Trial> failures) {
    std::vector<std::optional<Shrunk>> reduced(failures.size());
    parallel_for(failures.size(), options_.jobs, [&](std::size_t index) {
      reduced[index] = shrink(failures[index], bench_, most_cost_of_a_reduction, [&] {
        show_progress();
        return must_stop_reducing();
      });
    });
    for (std::optional<Shrunk>& shrunk : reduced) {
      reduction_cost_ += shrunk ? shrunk->cost : 0;
      if (shrunk) record(std::move(*shrunk));
    }
  }

  void record(Shrunk shrunk, const Case* known = nullptr) {
    Docket::Ruling ruling = docket_.rule_on(std::move(shrunk), [&] { return must_stop_reducing(); });
    finding_of_ruling_.push_back(ruling.same_as ? finding_of_ruling_[*ruling.same_as] : findings_.size());
    if (ruling.same_as) {
      Finding& same = findings_[finding_of_ruling_.back()];
      ++same.programs;
      if (same.others.size() < most_other_forms) same.others.push_back(std::move(ruling.finding.trial));
      return;
    }
    Finding& finding = findings_.emplace_back(std::move(ruling.finding));
    if (known != nullptr) {
      finding.is_known = true;
      finding.programs = 0;
      finding.trial.prediction.made.id = known->id;
      return;
    }
    update([&](Progress& now) { now.findings = ++found_; });
    if (options_.on_finding) options_.on_finding(findings_.back());
  }

  ProgramSource& source_;
  const Bench& bench_;
  const CampaignOptions& options_;
  Stopwatch clock_;
  Progress progress_;
  mutable std::mutex mutex_;  // For that.
  Explored explored_;
  std::atomic<std::size_t> found_ = 0;
  std::atomic<bool> has_hung_ = false;
  Docket docket_;
  std::vector<std::size_t> finding_of_ruling_;
  std::vector<Finding> findings_;
  std::map<std::pair<Verdict, std::string>, std::size_t> sightings_;
  std::size_t reduction_cost_ = 0;
};

}  // namespace

CampaignResult run_campaign(ProgramSource& source, const Bench& bench, const CampaignOptions& options) {
  return Campaign(source, bench, options).run();
}

}  // namespace assay::fuzz
