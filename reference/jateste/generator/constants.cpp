#include "reference/jateste/generator/constants.hpp"

namespace assay::generation::jateste {

std::int64_t any_magnitude(Random& random) {
  switch (random.weighted({70, 20, 4, 6})) {
    case 0: return random.between(0, 9);
    case 1: return random.between(10, 300);
    case 2: return random.between(0, INT32_MAX);
    default: return random.pick<std::int64_t>({127, 128, 255, 256, 32767, 32768, 65536, INT32_MAX - 1, INT32_MAX});
  }
}

std::string int_constant(std::int64_t value, Random& random) {
  return std::string(random.percent(2) ? 1 + random.size(30) : 0, '0') + std::to_string(value);
}

std::string double_constant(Random& random, bool may_be_zero) {
  if (may_be_zero && random.percent(8)) return "0.0";
  const std::string whole = std::to_string(random.percent(90) ? random.between(0, 12) : any_magnitude(random));
  std::string fraction = random.text(random.size(20), "0123456789");
  fraction += random.pick(std::string_view("12555789"));
  if (random.percent(5)) return '.' + fraction;
  if (random.percent(20) && whole != "0") return whole + (random.percent(25) ? "." : ".0");
  return whole + '.' + fraction;
}

std::string char_constant(Script& script) {
  if (script.ventures(25)) {
    return script.random.pick({"' '", "'0'", "'\"'", "'~'", "'\\n'", "'\\t'", "'\\\\'", "'\\''", "'\\\"'"});
  }
  return {'\'', script.random.pick(std::string_view("aaAbzZ")), '\''};
}

std::string string_constant(Script& script) {
  Random& random = script.random;
  std::string text = random.text(random.size(600), "abcxyzAZ019  .,;");
  if (random.percent(12)) text += random.pick({"/*", "*/", "/* a */", "%d", "%%", "%s", "'", "with test", "}"});
  if (script.ventures(15)) text += random.pick({"\\n", "\\t", "\\\\", "\\'", "\\\"", "\t", "\xC3\xA9"});
  return '"' + text + '"';
}

}  // namespace assay::generation::jateste
