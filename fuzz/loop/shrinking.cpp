#include "fuzz/loop/shrinking.hpp"

#include "conformance/process/interrupt.hpp"
#include "fuzz/reducer/reducer.hpp"

namespace assay::fuzz {
namespace {

constexpr std::size_t cost_of_a_hang = 100;

/// The reference turns most candidates down by itself, and this many of those cost about as much as one run.
constexpr std::size_t bytes_screened_a_run = 100'000;

constexpr std::size_t most_neighbours = 12;

struct OutOfEffort : std::exception {};

class Shrinker {
 public:
  Shrinker(Trial failing, const Bench& bench, bool patient, std::size_t most_cost,
           const std::function<bool()>& should_stop)
      : bench_(bench),
        patient_(patient),
        longest_(failing.input().program->size()),
        most_cost_(most_cost),
        should_stop_(should_stop),
        best_{std::move(failing)} {}

  void shrink() {
    const auto with_program = [&](const std::string& program) {
      return attempt([&](Input& input) { input.program = program; });
    };
    reduce_program(*best().program, with_program,
                   [&] { return best_.trial.prediction.made.expected().output.substr(0, 200); });

    for (std::size_t index = best().args.size(); index-- > 0;) {
      attempt([&](Input& input) { input.args.erase(input.args.begin() + static_cast<std::ptrdiff_t>(index)); });
    }
    reduce_bytes(best().standard_input, [&](const std::string& bytes) {
      return attempt([&](Input& input) { input.standard_input = bytes; });
    });
    for (const auto& file : Files(best().files)) {
      if (attempt([&](Input& input) { input.files.erase(file.first); })) continue;
      reduce_bytes(file.second, [&](const std::string& bytes) {
        return attempt([&](Input& input) { input.files[file.first] = bytes; });
      });
    }
  }

  Shrunk take() { return std::move(best_); }

 private:
  const Input& best() const { return best_.trial.input(); }

  bool attempt(const std::function<void(Input&)>& edit) {
    if (best_.cost + screened_ / bytes_screened_a_run >= most_cost_ || is_interrupted() || should_stop_())
      throw OutOfEffort();
    Input input = best();
    edit(input);
    if (input.program->size() > longest_) return false;
    screened_ += input.program->size() + 100;
    Prediction prediction = bench_.oracle(input);
    best_.cost += prediction.steps == 0 ? 1 : 0;  // A reference that is a process costs as much as the implementation.
    const Prediction& original = best_.trial.prediction;
    const bool same_fault =
        prediction.made.expected().fault == original.made.expected().fault && prediction.broken == original.broken;
    const bool may_lose_fault = prediction.made.expected().fault == Fault::None && is_abnormal(best_.trial.verdict());
    if (!prediction.doubt.empty() || !(same_fault || may_lose_fault)) return false;

    Trial trial = bench_.run(std::move(prediction), patient_);
    best_.cost += trial.verdict() == Verdict::Timeout ? cost_of_a_hang : 1;
    if (trial.verdict() == Verdict::Pass) {
      if (best_.passes.size() == most_neighbours) best_.passes.erase(best_.passes.begin());
      best_.passes.push_back(trial.prediction);
    }
    if (trial.verdict() != best_.trial.verdict()) return false;
    best_.trial = std::move(trial);
    return true;
  }

  const Bench& bench_;
  bool patient_;
  std::size_t longest_;
  std::size_t most_cost_;
  const std::function<bool()>& should_stop_;
  Shrunk best_;
  std::size_t screened_ = 0;
};

Shrunk shrink_once(Shrinker shrinker) {
  try {
    shrinker.shrink();
  } catch (const OutOfEffort&) {
    return shrinker.take();
  } catch (const Interrupted&) {
    return shrinker.take();
  }
  return shrinker.take();
}

bool fails_again(const Trial& trial, const Bench& bench) {
  try {
    return bench.run(trial.prediction, true).verdict() == trial.verdict() && bench.is_steady(trial.prediction);
  } catch (const Interrupted&) {
    return trial.verdict() != Verdict::Timeout;
  }
}

}  // namespace

std::optional<Shrunk> shrink(const Trial& failing, const Bench& bench, std::size_t most_cost,
                             const std::function<bool()>& should_stop) {
  if (!fails_again(failing, bench)) return std::nullopt;
  // Haste may slip from a program that hangs to one that is only slow, and chance to one that fails now and then.
  for (const bool patient : {false, true}) {
    Shrunk shrunk = shrink_once({failing, bench, patient, most_cost, should_stop});
    if (shrunk.trial.input() == failing.input() || fails_again(shrunk.trial, bench)) return shrunk;
  }
  return Shrunk{failing};
}

}  // namespace assay::fuzz
