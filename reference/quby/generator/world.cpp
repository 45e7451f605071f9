#include "reference/quby/generator/world.hpp"

namespace assay::generation::quby {

World::World(Random& source, bool may_be_optional)
    : random(source), strict(may_be_optional), odd_names_{"not",    "until", "program", "const", "procedure", "begin",
                                                          "repeat", "char",  "endless", "iffy",  "dot",       "mod2"} {
  const auto magnitude = random.pick<std::int64_t>({20, 999, 999, 40000, 1'000'000'000});
  integer_values_ = {-magnitude, magnitude};
  string_lengths_ = random.pick<Span>({{0, 12}, {0, 40}, {1, 20}, {3, 16}, {5, 60}, {2, 500}});
}

Kind World::any_kind() { return static_cast<Kind>(random.weighted({5, 2, 4})); }

std::string World::fresh_name() {
  if (!odd_names_.empty() && random.percent(4)) {
    std::swap(odd_names_[random.below(odd_names_.size())], odd_names_.back());
    std::string name = odd_names_.back();
    odd_names_.pop_back();
    return name;
  }
  const std::size_t length = random.percent(2) ? 1 + random.size(strict ? 200 : 90) : 1;
  // The number comes early, so that names differ within the characters that count.
  std::string name = random.text(1, "abcknpqstvxyz") + std::to_string(++names_made_);
  return name + random.text(length - 1, "abcdefgh");
}

const Named* World::pick(Kind kind, bool (*test)(const Named&)) {
  const Named* chosen = nullptr;
  std::size_t fitting = 0;
  for (const Named& named : visible.values) {
    if (named.kind == kind && test(named) && random.below(++fitting) == 0) chosen = &named;
  }
  return chosen;
}

}  // namespace assay::generation::quby
