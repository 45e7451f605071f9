#include "reference/core/generator/random.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace assay::generation {

Random::Random(std::uint64_t seed, std::uint64_t stream) : state_(seed) {
  state_ = next() ^ stream;
  state_ = next();
}

std::uint64_t Random::next() {
  std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
  mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9;
  mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EB;
  return mixed ^ (mixed >> 31U);
}

std::int64_t Random::between(std::int64_t low, std::int64_t high) {
  const std::uint64_t span = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) + 1;
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(low) + (span == 0 ? next() : next() % span));
}

std::size_t Random::size(std::size_t most) {
  if (percent(75)) return below(std::min<std::size_t>(most, 6) + 1);
  const std::size_t power = std::size_t{1} << below(std::bit_width(most) + 1);
  return std::min(most, percent(40) ? power - 1 + below(3) : below(power + 1));
}

std::size_t Random::weighted(std::initializer_list<int> weights) {
  std::int64_t point = between(0, std::accumulate(weights.begin(), weights.end(), 0) - 1);
  std::size_t index = 0;
  while ((point -= weights.begin()[index]) >= 0) ++index;
  return index;
}

std::string Random::text(std::size_t length, std::string_view alphabet) {
  std::string result(length, ' ');
  for (char& character : result) character = pick(alphabet);
  return result;
}

}  // namespace assay::generation
