// assay-score-causes FOLDER [fit] [show]: scores the causes of the mixes that tests/plain/mixes.py has saved there.
// With `fit` it first searches for the weights that score best, and prints them.
#include <cstdio>
#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "conformance/cause/causes.hpp"
#include "conformance/results/results_json.hpp"

namespace assay {
namespace {

constexpr std::size_t small_proof_bytes = 150;

/// By a case's id, the bugs that fail it alone.
using Culprits = std::map<std::string, std::set<std::string>>;

struct Mix {
  Results results;
  Words bugs;
  Culprits of_cases;
  Culprits of_shrunk;
  bool wants_small_proofs = false;
};

struct Figures {
  double bugs = 0;
  double causes = 0;
  double named = 0;
  double own = 0;

  double merit() const { return std::min(named / bugs, own / causes) + named / bugs + own / causes; }
};

/// The bugs that fail a cause's first proof, and at least half of its cases.
Words bugs_shown(const Mix& mix, const Cause& cause) {
  const std::string& id = mix.results.cases[cause.cases.front()].id;
  const auto has = [](const Culprits& culprits, const std::string& key, const std::string& bug) {
    return culprits.contains(key) && culprits.at(key).contains(bug);
  };
  Words bugs = mix.bugs;
  std::erase_if(bugs, [&](const std::string& bug) {
    const auto fails = [&](std::size_t index) { return has(mix.of_cases, mix.results.cases[index].id, bug); };
    const bool is_shrunk = cause.shape != Shape::Habit && mix.of_shrunk.contains(id);
    return !has(is_shrunk ? mix.of_shrunk : mix.of_cases, id, bug) ||
           2 * std::ranges::count_if(cause.cases, fails) < std::ssize(cause.cases);
  });
  return bugs;
}

/// A cause stands for one bug at most, and a bug has one cause at most.
bool find_match(std::size_t cause, const std::vector<Words>& shown, std::map<std::string, std::size_t>& matches,
                std::set<std::string>& tried) {
  for (const std::string& bug : shown[cause]) {
    if (!tried.insert(bug).second || (matches.contains(bug) && !find_match(matches[bug], shown, matches, tried)))
      continue;
    matches[bug] = cause;
    return true;
  }
  return false;
}

double count_matches(const std::vector<Words>& shown) {
  std::map<std::string, std::size_t> matches;
  for (std::size_t cause = 0; cause < shown.size(); ++cause) {
    std::set<std::string> tried;
    find_match(cause, shown, matches, tried);
  }
  return static_cast<double>(matches.size());
}

Figures score(const std::vector<Mix>& mixes, const cause::GroupingWeights& weights, bool shows = false) {
  Figures figures;
  for (const Mix& mix : mixes) {
    const Implementation& implementation = mix.results.implementations.front();
    std::vector<Words> shown;
    std::vector<Words> shown_briefly;
    if (shows) std::puts(concat("\n", join(mix.bugs, " ")).c_str());
    for (const Cause& cause : find_causes(mix.results, implementation, weights)) {
      shown.push_back(bugs_shown(mix, cause));
      const auto& shrunk = implementation.cases[cause.cases.front()].shrunk;
      const std::size_t bytes = (shrunk ? shrunk->record : mix.results.cases[cause.cases.front()]).program_bytes;
      if (!mix.wants_small_proofs || bytes <= small_proof_bytes) shown_briefly.push_back(shown.back());
      if (shows) std::puts(concat("  [", join(shown.back(), " "), "] ", cause.cases.size(), ": ", cause.title).c_str());
    }
    figures.bugs += static_cast<double>(mix.bugs.size());
    figures.causes += static_cast<double>(shown.size());
    figures.named += count_matches(shown_briefly);
    figures.own += count_matches(shown);
  }
  return figures;
}

cause::GroupingWeights fit(const std::vector<Mix>& mixes) {
  cause::GroupingWeights best;
  double best_merit = score(mixes, best).merit();
  for (const double step : {2.0, 1.5, 1.25}) {
    for (const auto& [name, weight] : cause::grouping_weights) {
      for (const double factor : {step, 1 / step}) {
        cause::GroupingWeights tried = best;
        tried.*weight *= factor;
        const double merit = score(mixes, tried).merit();
        if (merit <= best_merit) continue;
        std::tie(best, best_merit) = std::pair(tried, merit);
        break;
      }
    }
  }
  for (const auto& [name, weight] : cause::grouping_weights)
    std::puts(fmt::format("{} = {:.2g}", name, best.*weight).c_str());
  return best;
}

std::vector<Mix> read_mixes(const Path& folder) {
  std::vector<Mix> mixes;
  for (const Path& file : files_under(folder)) {
    if (file.extension() != ".truth") continue;
    const nlohmann::json truth = nlohmann::json::parse(read_text(file));
    const Path results = Path(file).replace_extension(".json");
    mixes.push_back({parse_results(read_text(results), results), truth.at("bugs"), truth.at("cases"),
                     truth.at("shrunk"), truth.at("with_reference")});
  }
  if (mixes.empty()) throw Error("the folder holds no mixes");
  return mixes;
}

}  // namespace
}  // namespace assay

int main(int count, char** arguments) {
  using namespace assay;
  try {
    const Words words(arguments + 1, arguments + count);
    const std::vector<Mix> mixes = read_mixes(words.at(0));
    const Figures figures =
        score(mixes, contains(words, "fit") ? fit(mixes) : cause::GroupingWeights(), contains(words, "show"));
    std::puts(
        fmt::format("{} mixes. Bugs named: {} of {} ({:.0f}%). Causes that are a bug of their own: {} of {} ({:.0f}%).",
                    mixes.size(), figures.named, figures.bugs, 100 * figures.named / figures.bugs, figures.own,
                    figures.causes, 100 * figures.own / figures.causes)
            .c_str());
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "usage: assay-score-causes FOLDER [fit] [show]\n%s\n", error.what());
    return 2;
  }
}
