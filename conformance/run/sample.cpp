#include "conformance/run/sample.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <queue>
#include <set>
#include <unordered_map>

#include "conformance/common/parallel.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/oracle/in_process.hpp"
#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

constexpr std::size_t cases_for_each_sampled = 3;
constexpr std::size_t sampled_bytes = 4000;

/// Something that a case puts to the test. Each further case that does so is worth `fading` times the one before.
struct Aspect {
  double worth = 0;
  double fading = 0;
};

// The worths were fitted on half of the mutants of three languages: see docs/testing.md.
constexpr Aspect own_obligation{4, 0.7};
constexpr Aspect reached_obligation{1, 0.5};
constexpr Aspect novelty{1, 0};
constexpr Aspect caught_mutant{8, 0};

/// Authors write an obligation's most telling case first.
constexpr double worth_of_coming_first = 2;

/// Such a case decides nothing, so it only fills what room is left.
constexpr double weight_of_optional = 0.01;

/// The same for values that would meet the same bugs: by their size, and by any odd character.
std::string shape_of(const LooseToken& token) {
  const std::string_view text = token.text;
  const std::size_t size = std::bit_width(text.size());
  switch (token.sort) {
    case LooseToken::Sort::Number:
      return text == "0" || text == "1" ? std::string(text)
                                        : concat(text[0] == '0' ? '0' : '9', size, std::ranges::all_of(text, is_digit));
    case LooseToken::Sort::String:
      return concat(text[0], text.size() == 2 ? 0 : std::max<std::size_t>(size, 4),
                    std::ranges::all_of(text, [](char byte) { return byte > ' ' && byte != '\\'; }));
    case LooseToken::Sort::Word: return text.size() == 1 ? "x" : std::string(text);
    case LooseToken::Sort::Comment: return "comment";
    default: return std::string(text);
  }
}

/// Each two tokens that stand side by side, how the program ends, and its control characters.
Words neighbours_in(std::string_view program, const Pattern& comments) {
  std::set<std::string> pairs;
  std::string previous;
  for (const LooseToken& token : loose_tokens(program.substr(0, sampled_bytes), comments)) {
    std::string shape = shape_of(token);
    pairs.insert(concat(previous, ' ', shape));
    previous = std::move(shape);
  }
  pairs.insert(concat(previous, program.ends_with('\n'), std::bit_width(program.size()) / 3));
  for (const char byte : program.substr(0, sampled_bytes)) {
    if (byte < ' ' && byte != '\n') pairs.emplace(1, byte);
  }
  return {pairs.begin(), pairs.end()};
}

Words shapes_of_lines(std::string_view output) {
  std::set<std::string> shapes;
  for (const std::string_view line : split_lines(output.substr(0, sampled_bytes))) {
    std::string shape;
    for (const LooseToken& token : loose_tokens(line.substr(0, 20), {}))
      shape += token.sort == LooseToken::Sort::Word ? "w" : shape_of(token);
    shapes.insert(shape);
  }
  return {shapes.begin(), shapes.end()};
}

/// Of the mutants of a case's own rule, since trying them all would take longer than the sample saves.
Words mutants_caught_by(const Case& given, const Setting& setting, const reference::Mutants& mutants,
                        const Profile& profile) {
  constexpr std::int64_t steps = 20'000;
  Words caught;
  for (const reference::Mutant& mutant : mutants) {
    if (rule_of(mutant.obligation) != given.rule || given.program().size() > sampled_bytes) continue;
    const Observation seen = observe_in_process(*mutant.interpreter, setting, given.input, steps);
    if (seen.ending != Ending::TimedOut && is_failure(judge(given, seen, setting, profile).verdict))
      caught.push_back(mutant.id());
  }
  return caught;
}

class Sampler {
 public:
  explicit Sampler(std::size_t cases) : shares_(cases) {}

  void describe(std::size_t index, const Case& given, const CaseRecord& record, const Words& caught,
                const Setting& setting) {
    const double weight = given.required || setting.strict ? 1 : weight_of_optional;
    // A case with many aspects of one sort tests each less closely.
    const auto add = [&](const Words& names, std::string_view sort, Aspect first) {
      for (const std::string& name : names) {
        shares_[index].push_back({&aspects_.try_emplace(concat(sort, ' ', name), first).first->second,
                                  weight / std::sqrt(static_cast<double>(names.size()))});
      }
    };
    const std::string own =
        concat(record.obligation.empty() ? record.rule : record.obligation, ' ', kinds.of(record.kind));
    const Words neighbours = neighbours_in(given.program(), setting.language.comments);
    add({given.id}, "place", {std::ldexp(worth_of_coming_first, -earlier_[own]++), 0});
    add({own}, "own", own_obligation);
    add(record.reaches, "reach", reached_obligation);
    add(record.reaches, own, novelty);
    add(record.uses, own, novelty);
    add(neighbours, "tokens", novelty);
    add(neighbours, own, {novelty.worth / 2, 0});
    add(shapes_of_lines(given.expected().output), record.rule, novelty);
    add(caught, "mutant", caught_mutant);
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
  std::unordered_map<std::string, int> earlier_;  // How many cases of an obligation have come so far.
  std::vector<std::vector<Share>> shares_;
};

}  // namespace

std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference,
                                                 const reference::Mutants& mutants, std::size_t jobs) {
  Results clues = blank_results(plan);
  add_clues(clues, plan, reference, jobs);
  std::vector<Words> caught(plan.cases.size());
  if (!mutants.empty()) {
    const Profile& profile = reference->profile(plan.setting);
    parallel_for(plan.cases.size(), jobs, [&](std::size_t index) {
      caught[index] = mutants_caught_by(plan.cases[index].given, plan.setting, mutants, profile);
    });
  }
  Sampler sampler(plan.cases.size());
  std::size_t count = 0;
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    if (!applies_to(*plan.cases[index].definition, plan.setting.dialect)) continue;
    sampler.describe(index, plan.cases[index].given, clues.cases[index], caught[index], plan.setting);
    ++count;
  }
  std::vector<const CaseDefinition*> sample;
  for (const std::size_t index : sampler.choose(std::max<std::size_t>(count / cases_for_each_sampled, 1)))
    sample.push_back(plan.cases[index].definition);
  return sample;
}

std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs) {
  return choose_sample(plan, reference, reference == nullptr ? reference::Mutants() : reference->mutants(), jobs);
}

}  // namespace assay
