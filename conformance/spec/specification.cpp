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

const Rule* Specification::find_rule(std::string_view id) const {
  if (id.empty()) return nullptr;
  const auto known = indexes.empty() ? indexes.end() : indexes.find(std::string(id));
  const bool is_there = known != indexes.end() && known->second < rules.size() && rules[known->second].id == id;
  return is_there ? &rules[known->second] : find_by_id(rules, id);
}

const Group* Specification::find_group(std::string_view id) const { return find_by_id(groups, id); }

const Obligation* Specification::find_obligation(std::string_view id) const {
  const Rule* rule = find_rule(rule_of(id));
  return rule == nullptr ? nullptr : find_by_id(rule->obligations, id);
}

std::string anchor_of(std::string_view title) {
  std::string anchor;
  for (const char byte : reference::lower_case(trim(title))) {
    if (is_alphanumeric(byte) || byte == '-' || byte == '_' || byte == ' ' || (byte & 0x80) != 0)
      anchor += byte == ' ' ? '-' : byte;
  }
  return anchor;
}

}  // namespace assay
