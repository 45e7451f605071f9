#include "reference/quby/generator/snippets.hpp"

#include <algorithm>
#include <map>

namespace assay::generation::quby {
namespace {

std::vector<std::string_view> split_at(char separator, std::string_view text) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    if (end > 0) parts.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

Words fill_hole(std::string_view hole, World& world) {
  Expressions expressions(world);
  if (hole[0] <= '9') return expressions.string_literal(std::stoi(std::string(hole))).words;
  const Kind kind = hole == "i" ? Kind::Integer : (hole == "b" ? Kind::Boolean : Kind::String);
  return as_level(expressions.any(kind, 1), Level::Factor);
}

}  // namespace

Words expand(std::string_view text, World& world) {
  Words words;
  std::map<std::string_view, std::string> names;
  for (const std::string_view choices : split_at(' ', text)) {
    const std::vector<std::string_view> alternatives = split_at('|', choices);
    const std::string_view token = world.random.pick(alternatives);
    if (token.size() > 2 && token.starts_with('<')) {
      append(words, fill_hole(token.substr(1, token.size() - 2), world));
    } else if (token.size() > 1 && token.starts_with('@')) {
      if (!names.contains(token)) names[token] = world.fresh_name();
      words.push_back(names[token]);
    } else {
      std::ranges::replace(words.emplace_back(token == "/" ? "\n" : token), '~', ' ');
    }
  }
  if (!words.empty()) words.emplace_back("\n");
  return words;
}

}  // namespace assay::generation::quby
