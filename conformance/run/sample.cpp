#include "conformance/run/sample.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_map>

#include "conformance/common/parallel.hpp"
#include "conformance/run/aspects.hpp"

namespace assay {
namespace {

constexpr std::size_t cases_for_each_sampled = 3;

/// Such a case decides nothing, so it only fills what room is left.
constexpr double weight_of_optional = 0.01;

class Sampler {
 public:
  explicit Sampler(std::size_t cases) : shares_(cases) {}

  void describe(std::size_t index, const std::vector<Aspects>& all, double weight) {
    for (const auto& [names, worth, fading] : all) {
      // A case with many aspects of one sort tests each less closely.
      const double part = weight / std::sqrt(static_cast<double>(names.size()));
      for (const std::string& name : names)
        shares_[index].push_back({&aspects_.try_emplace(name, Aspect{worth, fading}).first->second, part});
    }
  }

  /// A gain only shrinks, so only the best one is worked out again each time.
  std::vector<std::size_t> choose(std::size_t count) {
    std::priority_queue<std::pair<double, std::size_t>> queue;
    for (std::size_t index = 0; index < shares_.size(); ++index) {
      if (!shares_[index].empty()) queue.emplace(gain_of(index), index);
    }
    std::vector<std::size_t> chosen;
    while (chosen.size() < count && !queue.empty()) {
      const std::size_t index = queue.top().second;
      queue.pop();
      if (const double gain = gain_of(index); !queue.empty() && gain < queue.top().first) {
        queue.emplace(gain, index);
        continue;
      }
      chosen.push_back(index);
      for (const Share& share : shares_[index]) share.aspect->worth *= share.aspect->fading;
    }
    std::ranges::sort(chosen);
    return chosen;
  }

 private:
  struct Aspect {
    double worth;
    double fading;
  };

  struct Share {
    Aspect* aspect;
    double part;
  };

  double gain_of(std::size_t index) const {
    double gain = 0;
    for (const Share& share : shares_[index]) gain += share.part * share.aspect->worth;
    return gain;
  }

  std::unordered_map<std::string, Aspect> aspects_;
  std::vector<std::vector<Share>> shares_;
};

/// A reference that is a command tells no more than the case does, and takes long to ask.
std::optional<reference::Diagnostic> fault_in(const Case& given, const Setting& setting, const Reference* reference) {
  if (given.kind == Kind::Behaviour || reference == nullptr || reference->is_a_process()) return std::nullopt;
  TracedRun run = reference->run(setting, given, ample_steps);
  if (run.outcome.faults.empty()) return std::nullopt;
  return std::move(run.outcome.faults.front());
}

}  // namespace

std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs) {
  Results clues = blank_results(plan);
  add_attributes(clues, plan, reference, jobs);
  std::vector<std::vector<Aspects>> aspects(plan.cases.size());
  parallel_for(plan.cases.size(), jobs, [&](std::size_t index) {
    if (!applies_to(*plan.cases[index].definition, plan.setting.dialect)) return;
    const Case& given = plan.cases[index].given();
    const auto fault = clues.counts(clues.cases[index]) ? fault_in(given, plan.setting, reference) : std::nullopt;
    aspects[index] = aspects_of(given, clues.cases[index], fault ? &*fault : nullptr, plan.features->vocabulary());
  });

  Sampler sampler(plan.cases.size());
  std::size_t count = 0;
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    sampler.describe(index, aspects[index], clues.counts(clues.cases[index]) ? 1 : weight_of_optional);
    count += aspects[index].empty() ? 0 : 1;
  }
  std::vector<const CaseDefinition*> sample;
  for (const std::size_t index : sampler.choose(std::max<std::size_t>(count / cases_for_each_sampled, 1)))
    sample.push_back(plan.cases[index].definition);
  return sample;
}

}  // namespace assay
