#include "fuzz/loop/campaign.hpp"

#include <atomic>
#include <bit>
#include <map>
#include <optional>

#include "conformance/common/parallel.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/process/interrupt.hpp"
#include "fuzz/loop/docket.hpp"

// The work goes in rounds. A round's programs run in parallel, and then its failures are sorted and reduced in an
// order that no thread's speed can change.
namespace assay::fuzz {
namespace {

constexpr std::size_t first_round = 32;
constexpr std::size_t largest_round = 512;
constexpr std::size_t reduced_at_once = 4;
constexpr std::size_t most_other_forms = 20;
constexpr std::size_t most_cost_of_a_reduction = 1500;

/// How far reducing may run ahead of exploring, in runs.
constexpr std::size_t reduction_credit = 3000;

/// When time is up, a reduction under way may take this share of it more.
constexpr double overtime = 0.2;

class Campaign {
 public:
  Campaign(generation::Generator generate, const Bench& bench, const CampaignOptions& options)
      : generate_(generate), bench_(bench), options_(options), docket_(bench, options.jobs) {}

  CampaignResult run() {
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

  Progress progress() const { return {generated_, ran_, failed_, found_}; }

  void show_progress() const {
    if (options_.on_progress) options_.on_progress(progress());
  }

  std::optional<Trial> try_program(std::size_t index) {
    Prediction prediction = bench_.oracle(generate_input(generate_, bench_.setting, options_.seed, index));
    ++generated_;
    if (!prediction.doubt.empty()) return std::nullopt;
    try {
      Trial trial = bench_.run(std::move(prediction), false);
      // A loaded machine must not make a finding, so a hang is given its full time until one has been confirmed.
      if (trial.verdict() == Verdict::Timeout && !has_hung_) trial = bench_.run(std::move(trial.prediction), true);
      if (trial.verdict() == Verdict::Timeout) has_hung_ = true;
      ran_ += trial.verdict() == Verdict::Skipped ? 0 : 1;
      failed_ += is_failure(trial.verdict()) ? 1 : 0;
      show_progress();
      trial.seen = is_failure(trial.verdict()) ? std::move(trial.seen) : Observation();
      return trial;
    } catch (const Interrupted&) {
      return std::nullopt;
    }
  }

  /// Returns the failures, short ones first.
  std::vector<Trial> explore(std::size_t start, std::size_t count) {
    std::vector<std::optional<Trial>> trials(count);
    parallel_for(count, options_.jobs, [&](std::size_t offset) {
      if (!is_over()) trials[offset] = try_program(start + offset);
    });
    std::vector<Trial> failures;
    for (std::optional<Trial>& trial : trials) {
      if (trial && trial->verdict() == Verdict::Pass) docket_.note_pass(trial->prediction);
      if (trial && is_failure(trial->verdict())) failures.push_back(std::move(*trial));
    }
    std::ranges::stable_sort(failures, {}, [](const Trial& trial) { return trial.prediction.made.program().size(); });
    return failures;
  }

  /// Whether a program does all that a reduced one does, or at least what that is blamed on.
  static bool is_within_reach(const Trial& known, const Trial& trial) {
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
    if (known == nullptr) return std::has_single_bit(sightings) || reduction_cost_ < ran_;
    return std::has_single_bit(sightings) && reduction_cost_ < ran_ / 2 + reduction_credit;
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
      if (must_stop_reducing() && !findings_.empty()) return;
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

  void record(Shrunk shrunk) {
    Docket::Ruling ruling = docket_.rule_on(std::move(shrunk), [&] { return must_stop_reducing(); });
    finding_of_ruling_.push_back(ruling.same_as ? finding_of_ruling_[*ruling.same_as] : findings_.size());
    if (ruling.same_as) {
      Finding& same = findings_[finding_of_ruling_.back()];
      ++same.programs;
      if (same.others.size() < most_other_forms) same.others.push_back(std::move(ruling.finding.trial));
      return;
    }
    findings_.push_back(std::move(ruling.finding));
    ++found_;
    if (options_.on_finding) options_.on_finding(findings_.back());
  }

  generation::Generator generate_;
  const Bench& bench_;
  const CampaignOptions& options_;
  Stopwatch clock_;
  std::atomic<std::size_t> generated_ = 0;
  std::atomic<std::size_t> ran_ = 0;
  std::atomic<std::size_t> failed_ = 0;
  std::atomic<std::size_t> found_ = 0;
  std::atomic<bool> has_hung_ = false;
  Docket docket_;
  std::vector<std::size_t> finding_of_ruling_;
  std::vector<Finding> findings_;
  std::map<std::pair<Verdict, std::string>, std::size_t> sightings_;
  std::size_t reduction_cost_ = 0;
};

}  // namespace

Input generate_input(generation::Generator generate, const Setting& setting, std::uint64_t seed, std::size_t index) {
  generation::Random random(seed, index);
  const std::string_view dialect = setting.dialect == default_dialect ? std::string_view() : setting.dialect;
  generation::Sample sample = generate(random, {setting.stage.name, dialect, setting.strict});
  return {std::move(sample.program), std::move(sample.args), false, std::move(sample.input), std::move(sample.files)};
}

CampaignResult run_campaign(generation::Generator generate, const Bench& bench, const CampaignOptions& options) {
  return Campaign(generate, bench, options).run();
}

}  // namespace assay::fuzz
