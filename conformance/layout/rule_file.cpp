#include "conformance/layout/rule_file.hpp"

#include "conformance/layout/fill.hpp"
#include "conformance/layout/keys.hpp"

namespace assay {
namespace {

std::string template_in(const Toml& value) {
  if (value.is_boolean()) return value.boolean() ? "true" : "false";
  return value.is_text() ? value.text() : concat(value.integer(0, value.key() == "status" ? 255 : INT32_MAX));
}

void add_key(const std::string& key, const Toml& value, std::vector<KeyTemplate>& keys) {
  if (value.is_table() && is_case_key(key + ".x")) {
    for (const Toml& member : value.entries())
      keys.push_back({concat(key, '.', member.key()), {{template_in(member)}}});
    return;
  }
  if (!is_case_key(key)) value.fail(unknown("key", key, case_keys()));
  KeyTemplate& made = keys.emplace_back(KeyTemplate{key, key == "then" ? value.commands() : std::vector<Words>()});
  if (key == "then") return;
  for (const Toml& item : value.is_list() ? value.list() : std::vector{value})
    made.values.push_back({template_in(item)});
  if (key == "error" && made.values.empty()) value.fail("'error' must name at least one kind");
  const auto is_plain = [](const Words& words) { return words.front().find_first_of("{$") == std::string::npos; };
  if (Draft trial; std::ranges::all_of(made.values, is_plain)) set_key(key, made.values, value.place(), trial);
}

std::map<std::string, Pattern> conditions_in(const std::optional<Toml>& table) {
  std::map<std::string, Pattern> conditions;
  for (const Toml& entry : table ? table->entries() : std::vector<Toml>())
    conditions.emplace(entry.key(), entry.is_boolean() && entry.boolean() ? Pattern("(?s).") : entry.pattern());
  return conditions;
}

Words names_among(const std::optional<Toml>& value, std::string_view what, const Words& choices) {
  Words names = value ? value->words() : Words();
  for (const std::string& name : names) {
    if (!contains(choices, name)) value->fail(unknown(what, name, choices));
  }
  return names;
}

FillRule read_rule(const Toml& table, const Layout& layout) {
  const auto pattern_at = [&](const char* key) { return table.find(key) ? table.at(key).pattern() : Pattern(); };
  Words tables;
  for (const auto& [name, source] : layout.tables) tables.push_back(name);
  FillRule rule{pattern_at("pattern"),
                pattern_at("contains"),
                pattern_at("lacks"),
                names_among(table.find("in"), "table", tables),
                names_among(table.find("stages"), "stage", names_of(layout.stages, &Stage::name)),
                conditions_in(table.find("when")),
                conditions_in(table.find("unless"))};
  rule.is_lenient = table.key() == "path";
  rule.place = table.place();
  for (const Toml& entry : table.entries()) {
    if (!contains(Words{"pattern", "contains", "lacks", "in", "stages", "when", "unless", "also"}, entry.key()))
      add_key(std::string(entry.key()), entry, rule.keys);
  }
  for (const Toml& other : table.find("also") ? table.at("also").list() : std::vector<Toml>()) {
    rule.also.emplace_back();
    for (const Toml& entry : other.entries()) add_key(std::string(entry.key()), entry, rule.also.back());
  }
  return rule;
}

/// Where each of a layout's own fields is made, for those that this file makes.
std::map<std::string, std::optional<Toml>> fields_made(const Toml& top, const Layout& layout) {
  std::map<std::string, std::optional<Toml>> made;
  const std::optional<Toml> split = top.find("split") ? top.find("split") : top.find("runs");
  std::vector<Pattern> patterns = layout.splitting.carried;
  patterns.push_back(layout.splitting.pattern);
  for (const Pattern& pattern : patterns) {
    for (const std::string& name : pattern.group_names()) made[name] = split ? split->find("pattern") : std::nullopt;
  }
  for (const LineRule& rule : layout.lines) {
    if (rule.fault() == Fault::None && rule.meaning != "malformed") made[rule.meaning];
  }
  for (const Toml& line : top.find("line") ? top.at("line").list() : std::vector<Toml>()) {
    if (made.contains(line.at("means").text())) made[line.at("means").text()] = line.at("means");
  }
  return made;
}

void check_fields(const Toml& top, Layout& layout) {
  const std::map<std::string, std::optional<Toml>> made = fields_made(top, layout);
  Words& declared = layout.declared_fields;
  declared.insert(declared.end(), usual_fields.begin(), usual_fields.end());
  for (const auto& [name, source] : layout.tables) declared.push_back(name);
  for (const auto& [name, where] : made) declared.push_back(name);

  // Those of a header, of JSON or of a reader are checked once the tests are read.
  const bool is_open = !layout.header.empty() || !layout.splitting.json.empty() || !layout.reader.empty();
  Words used;
  for (const FillRule& rule : layout.rules) {
    for (const std::string& name : fields_named_by(rule)) {
      used.push_back(name);
      if (!is_open && !contains(declared, name.substr(0, name.find('.'))))
        rule.place.fail(unknown("field", name, declared));
    }
  }
  for (const auto& [name, where] : made) {
    if (!where || is_case_key(name) || contains(used, name)) continue;
    Words choices = case_keys();
    if (where->key() == "means")
      choices.insert(choices.end(), {"syntax", "static", "dynamic", "static-or-dynamic", "malformed"});
    choices.emplace_back("or a field that a [[case]] uses");
    where->fail(unknown(where->key() == "means" ? "meaning" : "group", name, choices));
  }
}

}  // namespace

void read_splitting(const Toml& top, const Path& origin, Layout& layout) {
  if (top.find("split") && top.find("runs")) top.at("runs").fail("give [split] or [runs], not both");
  if (const auto table = top.find("split") ? top.find("split") : top.find("runs")) {
    table->allow_only({"pattern", "json", "looks_like", "carry", "prefix", "replace", "record"});
    Splitting& splitting = layout.splitting = {.numbers_its_runs = table->key() == "runs"};
    if (table->find("json") && table->find("pattern")) table->fail("give 'pattern' or 'json', not both");
    table->find("json") ? void(splitting.json = table->at("json").words())
                        : void(splitting.pattern = table->at("pattern").pattern());
    if (!splitting.is_used()) table->fail("an empty 'pattern' or 'json' finds no test");
    if (splitting.numbers_its_runs && splitting.pattern.group_called("stdout") == 0)
      table->at("pattern").fail("the pattern needs a group (?P<stdout>...)");
    if (const auto looks = table->find("looks_like")) splitting.looks_like = looks->pattern();
    if (const auto carried = table->find("carry")) {
      for (const Toml& item : carried->is_list() ? carried->list() : std::vector{*carried})
        splitting.carried.push_back(item.pattern());
    }
    if (const auto prefix = table->find("prefix")) splitting.prefix = prefix->text();
    if (const auto field = table->find("record")) splitting.recorded_field = field->text();
    for (const Toml& entry : table->find("replace") ? table->at("replace").entries() : std::vector<Toml>()) {
      if (entry.key().empty()) entry.fail("there is nothing to replace");
      splitting.replacements[std::string(entry.key())] = entry.text();
    }
  }
  if (const auto header = top.find("header")) layout.header = header->pattern();
  if (const auto reader = top.find("reader")) {
    layout.reader = reader->is_text() ? reader->commands().front() : reader->words();
    layout.reader_origin = origin;
  }
  if (const auto fields = top.find("fields"))
    std::ranges::move(fields->words(), std::back_inserter(layout.declared_fields));
  if (const auto dialogue = top.find("dialogue")) {
    dialogue->allow_only({"prompt", "terminal"});
    if (dialogue->find("prompt") || layout.dialogue.prompt.empty())
      layout.dialogue.prompt = dialogue->at("prompt").pattern();
    if (layout.dialogue.prompt.empty()) dialogue->fail("an empty prompt never comes");
    if (const auto terminal = dialogue->find("terminal")) layout.dialogue.on_terminal = terminal->boolean();
  }
}

void read_rules(const Toml& top, Layout& layout) {
  std::vector<Toml> tables;
  for (const char* key : {"path", "case"}) {
    if (const auto list = top.find(key)) std::ranges::move(list->list(), std::back_inserter(tables));
  }
  std::ranges::stable_sort(tables, {}, [](const Toml& table) { return table.place().line; });
  for (const Toml& table : tables) layout.rules.push_back(read_rule(table, layout));
  check_fields(top, layout);
}

}  // namespace assay
