#include "fuzz/loop/explored.hpp"

namespace assay::fuzz {

void Explored::add(const Words& reached) {
  constexpr std::size_t most_obligations = 10'000;
  std::vector<std::size_t> numbers;
  for (const std::string& id : reached) {
    if (numbers_.size() == most_obligations) break;
    const auto [entry, is_new] = numbers_.try_emplace(id, numbers_.size());
    if (is_new) together_.emplace_back(entry->second);
    numbers.push_back(entry->second);
  }
  for (const std::size_t one : numbers) {
    for (const std::size_t other : numbers) {
      if (other >= one || together_[one][other]) continue;
      together_[one][other] = true;
      ++pairs_;
    }
  }
}

}  // namespace assay::fuzz
