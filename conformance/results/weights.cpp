#include "conformance/results/weights.hpp"

#include "conformance/common/toml.hpp"

namespace assay {
namespace {

double points_in(const Toml& entry) {
  const double points = entry.number();
  if (points > greatest_weight) entry.fail(concat("a weight may be at most ", greatest_weight));
  return points;
}

/// TOML reads an unquoted `2.3 = 5` as a table `2` with a key `3`, so tables are joined back into ids.
void read_weight(const Toml& entry, const std::string& id, const Words& rule_ids, Weights& weights) {
  if (entry.is_table() && !entry.entries().empty()) {
    for (const Toml& part : entry.entries()) read_weight(part, concat(id, '.', part.key()), rule_ids, weights);
    return;
  }
  if (!contains(rule_ids, id)) entry.fail(unknown("rule", id, rule_ids));
  if (!weights.emplace(id, points_in(entry)).second) entry.fail(concat("rule ", id, " has two weights"));
}

}  // namespace

Weights parse_weights(std::string_view text, const std::string& file_name, const std::vector<Rule>& rules) {
  const Toml file = Toml::parse(text, file_name);
  const Words rule_ids = names_of(rules, &Rule::id);
  Weights weights;
  for (const Toml& entry : file.entries()) {
    if (entry.key() != "default" && entry.key() != "format") {
      read_weight(entry, std::string(entry.key()), rule_ids, weights);
    }
  }
  if (const auto rest = file.find("default")) {
    for (const std::string& id : rule_ids) weights.emplace(id, points_in(*rest));
  }
  return weights;
}

}  // namespace assay
