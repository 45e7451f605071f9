#include "fuzz/loop/evidence.hpp"

namespace assay::fuzz {

void Evidence::note(const Words& reached, Verdict verdict) {
  for (const std::string& id : reached) ++counts_[id].at(static_cast<std::size_t>(verdict));
}

void Evidence::add(const Evidence& more) {
  for (const auto& [id, counts] : more.counts_) {
    Counts& sums = counts_[id];
    for (std::size_t verdict = 0; verdict < counts.size(); ++verdict) sums[verdict] += counts[verdict];
  }
}

std::string Evidence::likeliest(const Words& candidates, Verdict verdict, const std::string& favoured) const {
  const auto suspicion = [&](const std::string& id) {
    const auto found = counts_.find(id);
    const Counts counts = found == counts_.end() ? Counts{} : found->second;
    const auto failed = static_cast<double>(counts.at(static_cast<std::size_t>(verdict)));
    const auto passed = static_cast<double>(counts.at(static_cast<std::size_t>(Verdict::Pass)));
    // A fault that is never reported has no check, however many others go unreported with it.
    const bool is_unchecked = id == favoured && passed == 0 && verdict == Verdict::MissedError;
    return std::tuple(is_unchecked, (failed + 0.5) / (failed + passed + 1), id == favoured);
  };
  return candidates.empty() ? "" : *std::ranges::max_element(candidates, {}, suspicion);
}

}  // namespace assay::fuzz
