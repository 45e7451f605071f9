#include "reference/u64/generator/expressions.hpp"

namespace assay::generation::u64 {

std::uint64_t any_value(Random& random) {
  switch (random.weighted({12, 2, 3, 1, 2})) {
    case 0: return random.below(10);
    case 1: return random.below(100'000);
    case 2: {
      const std::uint64_t edge = random.pick<std::uint64_t>({1ULL << 31U, 1ULL << 32U, 1ULL << 53U, 1ULL << 63U, 0});
      return edge + random.below(3) - 1;
    }
    case 3: return std::uint64_t{1} << random.below(64);
    default: {
      const std::size_t shift = random.percent(50) ? 0 : random.below(40);
      return random.next() >> shift;
    }
  }
}

Words any_names(Random& random) {
  constexpr std::string_view letters = "abcdmnxyz";
  const std::size_t count = random.percent(3) ? 2 + random.size(200) : 1 + random.below(4);
  const std::string stem = random.text(random.percent(8) ? random.pick({29, 30, 31, 64, 255, 300}) : 0, letters);
  Words names;
  while (names.size() < count) {
    std::string name = random.percent(10) ? random.pick({"if", "else", "while", "print"}) : stem;
    name += random.percent(80) || name.empty() ? random.pick(letters) : '2';
    if (count > 5 || random.percent(20)) name += random.text(1 + random.below(3), "ab019");
    names.push_back(random.percent(3) ? random.pick({"i", "els", "whil", "p", "for", "int", "motif"}) : name);
  }
  return names;
}

std::string Expressions::numeral(std::uint64_t value) {
  std::string digits(random_.percent(4) ? 1 + random_.size(30) : 0, '0');
  digits += std::to_string(value);
  if (!random_.percent(6)) return digits;
  std::string spaced;
  for (const char digit : digits) spaced.append(1, digit).append(random_.weighted({5, 3, 1}), '_');
  return spaced;
}

Words Expressions::expression(int depth) {
  if (random_.percent(8)) return close_comparison();
  Words words = sum(depth);
  for (int chance = 15; random_.percent(chance); chance = strict_ ? 30 : 0) {
    words.emplace_back("==");
    append(words, sum(depth));
  }
  return words;
}

Words Expressions::condition() {
  switch (random_.weighted({3, 3, 2, 2, 2})) {
    case 0: return {numeral(0)};
    case 1: return {numeral(any_value(random_))};
    case 2: return {random_.pick(names_)};
    case 3: return close_comparison();
    default: return expression(1);
  }
}

Words Expressions::sum(int depth) {
  Words words = atom(depth);
  const bool long_run = random_.percent(1);
  for (std::size_t more = long_run ? random_.size(300) : random_.weighted({6, 3, 2, 1}); more > 0; --more) {
    words.emplace_back(random_.percent(55) ? "+" : "*");
    append(words, atom(long_run ? 0 : depth));
  }
  return words;
}

Words Expressions::atom(int depth) {
  switch (random_.weighted({50, 40, depth > 0 ? 12 : 0, strict_ ? 1 : 0})) {
    case 0: return {numeral(any_value(random_))};
    case 1: return {random_.pick(names_)};
    case 2: {
      const std::size_t pairs = random_.percent(3) ? 1 + random_.size(20) : 1;
      Words words(pairs, "(");
      append(words, expression(depth - 1));
      words.insert(words.end(), pairs, ")");
      return words;
    }
    default: return {random_.text(20 + random_.size(30), "1234567890")};
  }
}

/// Compares two values that are equal, or differ in one bit.
Words Expressions::close_comparison() {
  if (random_.percent(30)) return {random_.pick(names_), "==", numeral(random_.below(3))};
  const std::uint64_t value = any_value(random_);
  const std::size_t bit = random_.percent(40) ? 0 : random_.below(64);
  const std::uint64_t other = random_.percent(45) ? value : value ^ (std::uint64_t{1} << bit);
  return {numeral(value), "==", numeral(other)};
}

}  // namespace assay::generation::u64
