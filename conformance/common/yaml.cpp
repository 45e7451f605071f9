#include "conformance/common/yaml.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include <yaml.h>

#include "conformance/common/text.hpp"

namespace assay {

const Yaml* Yaml::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Yaml::key);
  return found == items.end() ? nullptr : &*found;
}

Yaml Yaml::parse(std::string_view text, const FilePlace& start) {
  constexpr std::size_t deepest = 100;
  yaml_parser_t parser;
  yaml_parser_initialize(&parser);
  const std::unique_ptr<yaml_parser_t, void (*)(yaml_parser_t*)> owner(&parser, yaml_parser_delete);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(text.empty() ? "" : text.data()),
                               text.size());

  struct Open {
    Yaml value;
    std::optional<std::string> key;  // Of the member that comes next.
  };
  std::vector<Open> open{{{.kind = Kind::Sequence}}};
  const auto add = [&](Yaml value) {
    auto& [holder, key] = open.back();
    if (holder.kind == Kind::Mapping && !key) return void(key = std::move(value.text));
    value.key = std::exchange(key, {}).value_or("");
    holder.items.push_back(std::move(value));
  };
  for (yaml_event_type_t type = YAML_NO_EVENT; type != YAML_STREAM_END_EVENT;) {
    yaml_event_t event;
    if (yaml_parser_parse(&parser, &event) == 0)
      FilePlace{start.file, start.line + parser.problem_mark.line}.fail(
          concat("bad YAML: ", parser.problem == nullptr ? "" : parser.problem));
    type = event.type;
    if (type == YAML_SCALAR_EVENT)
      add({.text = {reinterpret_cast<const char*>(event.data.scalar.value), event.data.scalar.length}});
    yaml_event_delete(&event);
    if (type == YAML_ALIAS_EVENT) add({});
    if (type == YAML_SEQUENCE_START_EVENT) open.push_back({{.kind = Kind::Sequence}});
    if (type == YAML_MAPPING_START_EVENT) open.push_back({{.kind = Kind::Mapping}});
    if (open.size() > deepest) start.fail(concat("the YAML is nested more than ", deepest, " deep"));
    if (type != YAML_SEQUENCE_END_EVENT && type != YAML_MAPPING_END_EVENT) continue;
    Yaml whole = std::move(open.back().value);
    open.pop_back();
    add(std::move(whole));
  }
  std::vector<Yaml>& documents = open.front().value.items;
  return documents.empty() ? Yaml() : std::move(documents.front());
}

}  // namespace assay
