#include "conformance/suite/selection.hpp"

#include <set>

#include "conformance/common/globs.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

bool is_called(const CaseDefinition& definition, std::string_view id) {
  return id == definition.id || id == std::string_view(definition.id).substr(0, definition.id.rfind(variant_mark)) ||
         concat(definition.rule, '/', id) == definition.id;
}

void check_case_exists(const std::string& id, const Suite& suite) {
  Words same_rule;
  for (const CaseDefinition& definition : suite) {
    if (is_called(definition, id)) return;
    if (id.starts_with(definition.rule + '/')) same_rule.push_back(definition.id);
  }
  if (same_rule.empty() || same_rule.size() > 100)
    throw Error(concat("unknown case ", quote(id), "; a case's id has the form RULE/NAME"));
  throw Error(unknown("case", id, same_rule));
}

/// The rules and obligations that a filter names, itself or through groups.
Words named_ids(const Filter& filter, const Specification& spec) {
  Words ids;
  const auto add_group = [&](const Group& group) { ids.insert(ids.end(), group.rules.begin(), group.rules.end()); };
  for (const std::string& id : filter.groups) {
    if (spec.find_group(id) == nullptr) throw Error(unknown("group", id, names_of(spec.groups, &Group::id)));
    add_group(*spec.find_group(id));
  }
  for (const std::string& id : filter.rules) {
    if (spec.find_rule(id) != nullptr || spec.find_obligation(id) != nullptr) {
      ids.push_back(id);
    } else if (const Group* group = spec.find_group(id)) {
      add_group(*group);
    } else {
      throw Error(unknown("rule", id, names_of(spec.rules, &Rule::id)));
    }
  }
  return ids;
}

void narrow(const Filter& filter, std::vector<const CaseDefinition*>& definitions, const Suite& suite) {
  std::set<std::string> known;
  for (const CaseDefinition& definition : suite) {
    if (!filter.tags.empty()) known.insert(definition.tags.begin(), definition.tags.end());
  }
  for (const std::string& tag : filter.tags) {
    if (!known.contains(tag)) throw Error(unknown("tag", tag, {known.begin(), known.end()}));
  }
  Globs ids;
  Globs files;
  ids.add(filter.skipped);
  for (const std::string& glob : filter.skipped) {
    if (has_text(glob, "/") || has_text(glob, ".")) files.add({"**/" + glob});
  }
  std::erase_if(definitions, [&](const CaseDefinition* definition) {
    const auto has = [&](const std::string& tag) { return contains(definition->tags, tag); };
    const std::string_view id = definition->id;
    return (!filter.tags.empty() && std::ranges::none_of(filter.tags, has)) ||
           std::ranges::any_of(filter.skipped_tags, has) || ids.cover(id) ||
           ids.cover(id.substr(0, id.rfind(variant_mark))) || files.cover(definition->place.file);
  });
}

std::vector<const CaseDefinition*> passing(const Filter& filter, const Suite& suite, const Language& language) {
  const Words ids = named_ids(filter, language.spec);
  for (const std::string& id : filter.cases) check_case_exists(id, suite);
  std::vector<const CaseDefinition*> passed;
  for (const CaseDefinition& definition : suite) {
    if ((ids.empty() && filter.cases.empty()) || contains(ids, definition.rule) ||
        contains(ids, definition.claim.obligation) ||
        std::ranges::any_of(filter.cases, [&](const std::string& id) { return is_called(definition, id); })) {
      passed.push_back(&definition);
    }
  }
  narrow(filter, passed, suite);
  return passed;
}

std::vector<const Stage*> stages_with(const std::vector<const CaseDefinition*>& definitions, const Language& language) {
  std::vector<const Stage*> stages;
  for (const Stage& stage : language.stages) {
    if (std::ranges::any_of(definitions, [&](const auto* definition) { return belongs_to(*definition, stage); })) {
      stages.push_back(&stage);
    }
  }
  return stages;
}

}  // namespace

const Stage& stage_for(const Filter& filter, const Suite& suite, const Language& language) {
  const std::vector<const Stage*> stages = stages_with(passing(filter, suite, language), language);
  return stages.empty() ? language.stages.front() : *stages.front();
}

std::vector<const CaseDefinition*> select(const Filter& filter, const Suite& suite, const Setting& setting) {
  const Language& language = setting.language;
  const Stage& stage = setting.stage;
  const std::string& dialect = setting.dialect;
  std::vector<const CaseDefinition*> selected = passing(filter, suite, language);
  const std::vector<const Stage*> stages = stages_with(selected, language);
  std::erase_if(selected, [&](const auto* definition) { return !belongs_to(*definition, stage); });

  if (stages.empty()) throw Error("no case is selected: there is none for what you asked");
  if (selected.empty()) {
    throw Error(concat("no case is selected in stage ", stage.name, "; try --stage ", stages.front()->name));
  }
  if (std::ranges::none_of(selected, [&](const auto* definition) { return applies_to(*definition, dialect); })) {
    throw Error(
        concat("no case is selected in dialect ", dialect, "; try --dialect ", selected.front()->dialects.front()));
  }
  return selected;
}

Shard Shard::parse(std::string_view text) {
  constexpr std::size_t most = 100'000;
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto index = reference::parse_decimal<std::size_t>(text.substr(0, slash));
  const auto count = reference::parse_decimal<std::size_t>(text.substr(std::min(slash + 1, text.size())));
  if (!index || !count || *index < 1 || *index > *count || *count > most) {
    throw Error(concat("a shard is I/N with 1 <= I <= N <= ", most, ", as in 2/4, not ", quote(text)));
  }
  return {*index, *count};
}

}  // namespace assay
