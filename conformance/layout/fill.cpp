#include "conformance/layout/fill.hpp"

#include "conformance/layout/keys.hpp"

namespace assay {
namespace {

/// {NAME} or {NAME|raw}, $1, and a brace that is doubled to stand for itself.
const Pattern& placeholder() {
  static const Pattern pattern(R"(\{([A-Za-z_][\w.-]*)(?:\|(raw))?\}|\$([1-9])|\{\{|\}\})");
  return pattern;
}

class Filler {
 public:
  Filler(const Layout& layout, const FillRule& rule, const FillSource& source)
      : layout_(layout), rule_(rule), source_(source) {}

  bool holds() const {
    const auto matches = [&](const auto& condition) {
      const Words* values = find(condition.first);
      return values != nullptr &&
             std::ranges::any_of(*values, [&](const std::string& value) { return condition.second.occurs_in(value); });
    };
    return (rule_.stages.empty() || contains(rule_.stages, source_.stage)) &&
           std::ranges::all_of(rule_.when, matches) && std::ranges::none_of(rule_.unless, matches) &&
           (rule_.pattern.empty() || rule_.pattern.occurs_in(source_.file)) &&
           (rule_.content.empty() || rule_.content.occurs_in(source_.text)) && !rule_.lacking.occurs_in(source_.text) &&
           (rule_.tables.empty() ||
            std::ranges::any_of(rule_.tables, [&](const std::string& name) { return find(name) != nullptr; }));
  }

  void fill(const std::vector<KeyTemplate>& keys, Draft& draft) const {
    for (const auto& [key, templates] : keys) {
      if (key == "status" || key == "stdout") draft.lacks = table_lacking(keys);
      if (key == "status" && !draft.lacks.empty()) continue;
      std::vector<Words> values;
      for (const Words& words : templates) {
        Words& value = values.emplace_back();
        for (const std::string& word : words)
          std::ranges::move(expand(word, holds_a_regex(key)), std::back_inserter(value));
      }
      // A field that a test lacks leaves the key as it was.
      const bool is_absent = !values.empty() && std::ranges::all_of(values, &Words::empty);
      if (is_absent && !rule_.is_lenient) continue;
      set_key(key, values,
              key == "skip" ? source_.place : FilePlace{concat(rule_.place.text(), ", for ", source_.place.text())},
              draft);
    }
  }

 private:
  const Words* find(std::string_view name) const {
    const auto found = source_.fields.find(name);
    return found == source_.fields.end() ? nullptr : &found->second;
  }

  const TableSource* table_of(std::string_view field) const {
    const auto found = layout_.tables.find(field.substr(0, field.find('.')));
    return found == layout_.tables.end() ? nullptr : &found->second;
  }

  /// The file of a table that the expectation comes from, if that has no entry for the program.
  std::string table_lacking(const std::vector<KeyTemplate>& keys) const {
    for (const auto& [key, templates] : keys) {
      if ((key != "status" && key != "stdout") || templates.empty()) continue;
      for (const std::string_view field : placeholder().find_all(templates.front().front())) {
        if (table_of(field) != nullptr && find(field.substr(0, field.find('.'))) == nullptr)
          return table_of(field)->file;
      }
    }
    return "";
  }

  /// The groups of the path's regex, and then those of the content's.
  std::optional<Words> group(std::size_t number) const {
    for (const auto& [pattern, text] :
         {std::pair(&rule_.pattern, std::string_view(source_.file)), {&rule_.content, source_.text}}) {
      const std::vector<std::string_view> groups = pattern->find(text);
      if (number < groups.size()) return Words{std::string(groups[number])};
      number -= groups.empty() ? 0 : groups.size() - 1;
    }
    return std::nullopt;
  }

  /// Nothing for text that only looks like a placeholder.
  std::optional<Words> values_of(const std::vector<std::string_view>& match) const {
    const std::string_view name = match[1];
    if (!match[3].empty()) return group(static_cast<std::size_t>(match[3][0] - '0'));
    if (rule_.is_lenient && table_of(name) == nullptr) return std::nullopt;
    if (name.empty()) return Words{std::string(match[0].substr(1))};
    if (name == "stem") return std::nullopt;
    if (name == "text" && find(name) == nullptr) return Words{std::string(source_.text)};
    return find(name) == nullptr ? Words() : *find(name);
  }

  /// A word for each value of a list, and so none if a field is absent.
  Words expand(std::string_view word, bool is_regex) const {
    Words made{""};
    const char* next = word.data();
    for (const std::vector<std::string_view>& match : placeholder().find_each(word)) {
      const std::optional<Words> values = values_of(match);
      if (!values) continue;
      Words longer;
      for (const std::string& start : made) {
        for (const std::string& value : *values) {
          longer.push_back(concat(start, std::string_view(next, match[0].begin()),
                                  is_regex && match[2].empty() && !match[0].ends_with("}}") && match[0] != "{{"
                                      ? Pattern::literal(value)
                                      : value));
        }
      }
      made = std::move(longer);
      next = match[0].data() + match[0].size();
    }
    for (std::string& start : made) start.append(next, word.data() + word.size());
    return made;
  }

  const Layout& layout_;
  const FillRule& rule_;
  const FillSource& source_;
};

}  // namespace

void apply_rules(const Layout& layout, const FillSource& source, Draft& draft) {
  for (const FillRule& rule : layout.rules) {
    const Filler filler(layout, rule, source);
    if (!filler.holds()) continue;
    filler.fill(rule.keys, draft);
    for (const std::vector<KeyTemplate>& changes : rule.also) {
      Draft other{.expected = draft.expected};
      filler.fill(changes, other);
      draft.alternatives.push_back(std::move(other.expected));
    }
  }
}

Words fields_named_by(const FillRule& rule) {
  Words names;
  for (const auto* conditions : {&rule.when, &rule.unless}) {
    for (const auto& [name, pattern] : *conditions) names.push_back(name);
  }
  std::vector<std::vector<KeyTemplate>> all = rule.also;
  all.push_back(rule.keys);
  for (const std::vector<KeyTemplate>& keys : rule.is_lenient ? decltype(all)() : all) {
    for (const KeyTemplate& key : keys) {
      for (const Words& words : key.values) {
        const std::string text = join(words, " ");
        for (const std::string_view name : placeholder().find_all(text)) names.emplace_back(name);
      }
    }
  }
  std::erase(names, "");
  std::erase(names, "stem");
  return names;
}

}  // namespace assay
