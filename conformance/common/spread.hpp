#pragma once

#include <algorithm>
#include <vector>

namespace assay {

/// At most `most` of the items, evenly spaced from the first on.
template <class Item>
std::vector<Item> spread_over(const std::vector<Item>& items, std::size_t most) {
  const std::size_t count = std::min(items.size(), most);
  std::vector<Item> some;
  some.reserve(count);
  for (std::size_t at = 0; at < count; ++at) some.push_back(items[at * items.size() / count]);
  return some;
}

}  // namespace assay
