#include "reference/slice/generator/lexemes.hpp"

#include <algorithm>
#include <cctype>

#include "reference/core/text.hpp"

namespace assay::generation::slice {
namespace {

using reference::concat;

constexpr std::string_view name_characters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
constexpr std::string_view plain_characters = "abcxyzABZ019  !#$%&'()*+,-./:;<=>?@[]^_`{|}~";

bool is_cut_off(std::string_view word) { return word.starts_with('"') && !reference::has_any(word.substr(1), "\"\n"); }

bool may_touch(std::string_view left, std::string_view right) {
  const auto in_word = [](unsigned char end) { return std::isalnum(end) != 0 || end == '_'; };
  const bool makes_a_sign = left == "-" && std::isdigit(static_cast<unsigned char>(right.front())) != 0;
  return !makes_a_sign && !(in_word(left.back()) && in_word(right.front()));
}

std::string stray_word(Random& random, bool strict) {
  if (strict && random.percent(30)) return random.pick<std::string>({"_", "\u201C", "\u00A0", "\xFF"});
  return random.percent(10) ? std::string(1, random.pick({'\0', '\x01', '\x7F'}))
                            : random.text(1, "!$%&',./<=>?@\\^`{|}~");
}

}  // namespace

std::string any_name(Random& random) {
  switch (random.weighted({12, 4, 3, 3, 1})) {
    case 0: return random.text(1, "abcinstxyz");
    case 1: {
      const std::string first = random.text(1, "abzAMZ");
      return first + random.text(1 + random.below(2), "abz019");
    }
    case 2:
      return random.pick<std::string>({"vars", "settle", "printer", "repeated", "var1", "set2", "print0", "reset",
                                       "sprint", "va", "rep", "int", "string", "if"});
    case 3: return concat("longername", random.text(random.below(3), name_characters));
    default: {
      const std::string stem(random.pick<std::size_t>({31, 32, 64, 255, 256}), 'n');
      return stem + random.text(1, "ab");
    }
  }
}

std::int64_t any_number(Random& random) {
  switch (random.weighted({12, 3, 3, 2, 1})) {
    case 0: return random.between(0, 9);
    case 1: return random.between(-9, -1);
    case 2: return random.between(-100, 300);
    case 3: {
      const std::int64_t power = std::int64_t{1} << random.pick({7, 8, 15, 16, 24, 31, 31});
      const std::int64_t near = power + random.between(-1, 1);
      return std::clamp<std::int64_t>(random.percent(30) ? -near : near, INT32_MIN, INT32_MAX);
    }
    default: return random.between(INT32_MIN, INT32_MAX);
  }
}

std::string numeral_for(std::int64_t number, Random& random) {
  std::string numeral = std::to_string(number);
  if (random.percent(3)) numeral.insert(number < 0 ? 1 : 0, random.pick<std::size_t>({1, 1, 2, 12, 25}), '0');
  return numeral;
}

std::string any_text(Random& random, bool strict) {
  switch (random.weighted({20, 4, 4, 4, 3, 1, strict ? 3 : 0})) {
    case 0: {
      const auto alphabet = random.pick<std::string_view>({"ab", "abc", "abcdefgh", "aAbB"});
      return random.text(1 + random.below(8), alphabet);
    }
    case 1: return "";
    case 2: return random.text(random.size(40), plain_characters);
    case 3: return random.pick<std::string>({" ", " a  b ", "#", "a # b", "%d%%", "print 1;", "x", "{}"});
    case 4: return random.text(1 + random.below(3), "0127");
    case 5:
      return random.text(random.percent(20) ? random.pick<std::size_t>({256, 1024, 4096}) : random.size(300), "abcd");
    default: return random.pick<std::string>({"a\\nb", "\\", "\t", "a\rb", "\u00E9t\u00E9", "\xFF", {'a', '\0', 'b'}});
  }
}

std::string faulty_lexeme(Random& random, bool strict) {
  switch (random.weighted({3, 3, 2, 4})) {
    case 0: {
      const std::string first_line = random.text(random.below(4), "ab #");
      return concat('"', first_line, '\n', random.pick({"", "\"", "b\""}));
    }
    case 1: {
      const std::string numeral = std::to_string(random.between(-20, 99));
      return numeral + random.pick({"a", "z", "A", "Z", "x1F", "e3", "th", ".5"});
    }
    case 2: return "a" + stray_word(random, strict);
    default: return stray_word(random, strict);
  }
}

std::string cut_off_string(Random& random) { return concat('"', random.text(random.below(4), "ab ;")); }

std::string text_of(const Words& words, Random& random, bool strict) {
  static const Layout layout{{"# note\n", "#\n", "# print 1; @\n", "# \"open\n", "# a # b\n", "# 12ab\n",
                              concat("# ", std::string(300, '@'), '\n')},
                             may_touch};
  if (!words.empty() && is_cut_off(words.back())) {
    return concat(lay_out({words.begin(), words.end() - 1}, layout, random), '\n', words.back());
  }
  std::string text = lay_out(words, layout, random);
  const bool ends_mid_line = !words.empty() && words.back() != "\n";
  if (ends_mid_line && text.ends_with('\n') && random.percent(70)) text.pop_back();
  return strict ? as_saved(text, random) : text;
}

}  // namespace assay::generation::slice
