#include "conformance/spec/specification.hpp"

#include <algorithm>

namespace assay {
namespace {

template <class Item>
const Item* find_by_id(const std::vector<Item>& items, std::string_view id) {
  const auto found = std::ranges::find(items, id, &Item::id);
  return found == items.end() ? nullptr : &*found;
}

}  // namespace

std::vector<Rule> Specification::rules_in(const std::string& dialect) const {
  const auto reword = [&](const std::string& id, std::string& text) {
    if (const auto own = dialect_texts.find({dialect, id}); own != dialect_texts.end()) text = own->second;
  };
  std::vector<Rule> worded = rules;
  for (Rule& rule : worded) {
    reword(rule.id, rule.title);
    for (Obligation& obligation : rule.obligations) reword(obligation.id, obligation.text);
  }
  return worded;
}

const Rule* Specification::find_rule(std::string_view id) const { return find_by_id(rules, id); }

const Group* Specification::find_group(std::string_view id) const { return find_by_id(groups, id); }

const Obligation* Specification::find_obligation(std::string_view id) const {
  const Rule* rule = find_rule(rule_of(id));
  return rule == nullptr ? nullptr : find_by_id(rule->obligations, id);
}

std::string Rule::sentence() const {
  const bool is_its_text = !obligations.empty() && !text.empty() && obligations.front().text == text;
  return is_its_text && text != title ? text : "";
}

}  // namespace assay
