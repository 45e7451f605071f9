#include "conformance/run/sample.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <queue>
#include <set>
#include <unordered_map>

#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

constexpr std::size_t cases_for_each_sampled = 3;
double env(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

/// Something that a case puts to the test. Each further case that does so is worth `fading` times the one before.
struct Aspect {
  double worth = 0;
  double fading = 0;
};

class Sampler {
 public:
  Sampler(const Plan& plan, const Results& clues) : aspects_of_(plan.cases.size()) {
    for (std::size_t index = 0; index < plan.cases.size(); ++index) {
      if (applies_to(*plan.cases[index].definition, plan.setting.dialect))
        describe(index, plan.cases[index].given, clues.cases[index], plan.setting);
    }
  }

  /// A gain only shrinks, so only the best one is worked out again each time.
  std::vector<std::size_t> choose(std::size_t count) {
    std::priority_queue<std::pair<double, std::size_t>> queue;
    for (std::size_t index = 0; index < aspects_of_.size(); ++index) {
      if (!aspects_of_[index].empty()) queue.emplace(gain_of(index), index);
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
      for (const Share& share : aspects_of_[index]) share.aspect->worth *= share.aspect->fading;
    }
    std::ranges::sort(chosen);
    return chosen;
  }

 private:
  struct Share {
    Aspect* aspect;
    double part;
  };

  void describe(std::size_t index, const Case& given, const CaseRecord& record, const Setting& setting) {
    const double weight = given.required || setting.strict ? 1 : env("OPT", 0.3);
    const auto add = [&](const Words& names, std::string_view prefix, Aspect first) {
      for (const std::string& name : names) {
        aspects_of_[index].push_back({&aspects_.try_emplace(concat(prefix, ' ', name), first).first->second,
                                      weight / std::pow(static_cast<double>(names.size()), env("POW", 0.5))});
      }
    };
    const std::string own =
        concat(record.obligation.empty() ? record.rule : record.obligation, ' ', kinds.of(record.kind));
    add({given.id}, "place",
        {env("FIRST", 0) * std::pow(env("FIRSTF", 0.5), static_cast<double>(earlier_[own]++)) +
             env("ERR", 0) * (given.kind != Kind::Behaviour),
         0});
    add({concat(own, record.breaks, join(record.reaches, " "))}, "trace", {env("SET", 0), 0});
    add({own}, "own", {env("OWN", 4), env("OWNF", 0.4)});
    add(record.reaches, "reach", {env("REACH", 1), env("REACHF", 0.5)});
    add(record.reaches, own, {env("PAIR", 1), 0});
    add(record.uses, own, {env("USE", 1), 0});
    add(neighbours_in(given.program(), setting.language.comments), "tokens", {env("TOK", 1), 0});
    add(neighbours_in(given.program(), setting.language.comments), own, {env("OTOK", 0.5), 0});
    add(shapes_of(given.expected().output), record.rule, {env("OUT", 1), 0});
  }

  static std::string shape_of(const LooseToken& token) {
    const bool is_plain = std::ranges::all_of(token.text, [](char byte) { return byte > ' ' && byte != '\\'; });
    const std::size_t size = std::bit_width(token.text.size());
    switch (token.sort) {
      case LooseToken::Sort::Number:
        return token.text.size() == 1 && token.text[0] <= '1'
                   ? std::string(token.text)
                   : concat(token.text[0] == '0' ? '0' : '9', size, std::ranges::all_of(token.text, is_digit));
      case LooseToken::Sort::String:
        return concat(token.text[0], token.text.size() == 2 ? 0 : std::max<std::size_t>(size, 4), is_plain);
      case LooseToken::Sort::Word: return token.text.size() == 1 ? "x" : std::string(token.text);
      case LooseToken::Sort::Comment: return "comment";
      default: return std::string(token.text);
    }
  }

  /// Each two tokens that stand side by side, with values reduced to their shapes.
  static Words neighbours_in(std::string_view program, const Pattern& comments) {
    std::set<std::string> pairs;
    std::string previous;
    for (const LooseToken& token : loose_tokens(program.substr(0, 4000), comments)) {
      std::string shape = shape_of(token);
      pairs.insert(concat(previous, ' ', shape));
      previous = std::move(shape);
    }
    pairs.insert(concat(previous, program.ends_with('\n'), std::bit_width(program.size()) / 3));
    for (const char byte : program) {
      if (byte < ' ' && byte != '\n') pairs.insert(std::string(1, byte));
    }
    return {pairs.begin(), pairs.end()};
  }

  static Words shapes_of(std::string_view output) {
    std::set<std::string> shapes;
    for (const std::string_view line : split_lines(output.substr(0, 4000))) {
      std::string shape;
      for (const LooseToken& token : loose_tokens(line.substr(0, 20), {}))
        shape += token.sort == LooseToken::Sort::Word ? "w" : shape_of(token);
      shapes.insert(shape);
    }
    return {shapes.begin(), shapes.end()};
  }

  double gain_of(std::size_t index) const {
    double gain = 0;
    for (const Share& share : aspects_of_[index]) gain += share.part * share.aspect->worth;
    return gain;
  }

  std::unordered_map<std::string, Aspect> aspects_;
  std::unordered_map<std::string, std::size_t> earlier_;
  std::vector<std::vector<Share>> aspects_of_;
};

}  // namespace

std::vector<const CaseDefinition*> choose_sample(const Plan& plan, const Reference* reference, std::size_t jobs) {
  Results clues = blank_results(plan);
  add_clues(clues, plan, reference, jobs);
  const auto applies = [&](const PlannedCase& planned) {
    return applies_to(*planned.definition, plan.setting.dialect);
  };
  const std::size_t count =
      static_cast<std::size_t>(std::ranges::count_if(plan.cases, applies)) / cases_for_each_sampled;
  std::vector<const CaseDefinition*> sample;
  for (const std::size_t index : Sampler(plan, clues).choose(std::max<std::size_t>(count, 1)))
    sample.push_back(plan.cases[index].definition);
  return sample;
}

}  // namespace assay
