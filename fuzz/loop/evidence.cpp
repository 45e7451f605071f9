#include "fuzz/loop/evidence.hpp"

namespace assay::fuzz {

void Evidence::note(const Words& reached, Verdict verdict) {
  for (const std::string& id : reached) ++counts_[id].at(static_cast<std::size_t>(verdict));
  passes_ += verdict == Verdict::Pass ? 1 : 0;
}

double Evidence::count(const std::string& id, Verdict verdict) const {
  const auto found = counts_.find(id);
  return found == counts_.end() ? 0 : static_cast<double>(found->second.at(static_cast<std::size_t>(verdict)));
}

double Evidence::share_of_passes(const std::string& id) const {
  return count(id, Verdict::Pass) / static_cast<double>(passes_ + 1);
}

std::string Evidence::likeliest(const Words& candidates, Verdict verdict, const std::string& favoured,
                                const Evidence& neighbours) const {
  const auto suspicion = [&](const std::string& id) {
    const double failed = count(id, verdict);
    const double passed = count(id, Verdict::Pass) + neighbours.count(id, Verdict::Pass);
    // A fault that is never reported has no check, however many others go unreported with it.
    const bool is_unchecked = id == favoured && passed == 0 && verdict == Verdict::MissedError;
    const double rate = (failed + 0.5) / (failed + passed + 1);
    return std::tuple(is_unchecked, rate * (1 - neighbours.share_of_passes(id)), id == favoured);
  };
  return candidates.empty() ? "" : *std::ranges::max_element(candidates, {}, suspicion);
}

}  // namespace assay::fuzz
