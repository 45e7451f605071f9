#include "conformance/judge/likeness.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

namespace assay {
namespace {

using Tree = nlohmann::json;

/// Comparing and printing recurse.
constexpr std::size_t deepest_json = 2000;

std::optional<Tree> tree_of(std::string_view text) {
  std::size_t depth = 0;
  for (const char byte : text) {
    depth += byte == '[' || byte == '{' ? 1 : 0;
    depth -= (byte == ']' || byte == '}') && depth > 0 ? 1 : 0;
    if (depth > deepest_json) return std::nullopt;
  }
  Tree tree = Tree::parse(text, nullptr, false);
  return tree.is_discarded() ? std::nullopt : std::optional<Tree>(std::in_place, std::move(tree));
}

std::string brief(const Tree& value) { return excerpt(value.dump(), 60); }

/// From the path's first step on.
std::optional<std::string> difference_in(const Tree& actual, const Tree& wanted, const Words& ignored) {
  if (actual.is_object() && wanted.is_object()) {
    for (const auto& [key, value] : wanted.items()) {
      if (contains(ignored, key)) continue;
      if (!actual.contains(key)) return concat('.', key, " is missing");
      if (const auto below = difference_in(actual[key], value, ignored)) return concat('.', key, *below);
    }
    for (const auto& [key, value] : actual.items()) {
      if (!contains(ignored, key) && !wanted.contains(key)) return concat('.', key, " is not expected");
    }
    return std::nullopt;
  }
  if (actual.is_array() && wanted.is_array()) {
    for (std::size_t at = 0; at < std::min(actual.size(), wanted.size()); ++at) {
      if (const auto below = difference_in(actual[at], wanted[at], ignored)) return concat('[', at, ']', *below);
    }
    if (actual.size() == wanted.size()) return std::nullopt;
    return concat(" has ", count_of(actual.size(), "element"), ", not ", wanted.size());
  }
  return actual == wanted ? std::nullopt : std::optional(concat(" is ", brief(actual), ", not ", brief(wanted)));
}

std::string evenly_spaced_words(std::string_view text) {
  std::string words;
  for (const char byte : trim(text)) {
    const bool is_space = is_blank({&byte, 1});
    if (!is_space || !words.ends_with(' ')) words += is_space ? ' ' : byte;
  }
  return words;
}

bool has_same_lines(std::string_view output, std::string_view wanted, bool spare_line) {
  std::vector<std::string_view> lines = split_lines(output);
  const std::vector<std::string_view> right = split_lines(wanted);
  if (spare_line && lines.size() == right.size() + 1 && lines.back().empty()) lines.pop_back();
  return lines == right;
}

}  // namespace

bool is_like(std::string_view output, std::string_view wanted, const Observation& seen, const Matching& matching) {
  if (seen.approved) return contains(*seen.approved, wanted);
  if (output == wanted) return true;
  switch (matching.likeness) {
    case Likeness::Bytes: return false;
    case Likeness::Lines: return has_same_lines(output, wanted, matching.spare_line);
    case Likeness::Words: return evenly_spaced_words(output) == evenly_spaced_words(wanted);
    case Likeness::Json: break;
  }
  return is_json(wanted) ? !json_difference(output, wanted, matching.ignored_keys) : trim(output) == trim(wanted);
}

bool is_json(std::string_view text) { return tree_of(text).has_value(); }

std::optional<std::string> json_difference(std::string_view output, std::string_view wanted,
                                           const Words& ignored_keys) {
  const std::optional<Tree> right = tree_of(wanted);
  if (!right) return std::nullopt;
  const std::optional<Tree> actual = tree_of(output);
  if (!actual) return "the output is no JSON";
  const std::optional<std::string> path = difference_in(*actual, *right, ignored_keys);
  return path ? std::optional(concat("in the JSON, $", *path)) : std::nullopt;
}

}  // namespace assay
