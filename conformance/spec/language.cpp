#include "conformance/spec/language.hpp"

#include "conformance/common/toml.hpp"
#include "conformance/spec/spec_file.hpp"

namespace assay {
namespace {

std::string checked_name(std::string name, const Toml& where) {
  if (!is_plain_name(name))
    where.fail(concat("the name ", quote(name), " may have only letters, digits, '.', '-' and '_'"));
  return name;
}

std::string checked_extension(std::string extension, const Toml& where) {
  if (!extension.starts_with('.') || !is_plain_name(extension)) {
    where.fail(concat("an extension is a dot and then letters or digits, as in \".txt\", not ", quote(extension)));
  }
  return extension;
}

Comparison read_comparison(const Toml& table) {
  table.allow_only({"extract", "ignore", "lenient", "aliases"});
  Comparison comparison{.extract = table.at("extract").pattern()};
  if (comparison.extract.empty()) table.fail("an empty 'extract' would compare nothing");
  if (const auto ignore = table.find("ignore")) comparison.ignore = ignore->words();
  if (const auto lenient = table.find("lenient")) comparison.lenient = lenient->words();
  if (const auto aliases = table.find("aliases")) {
    for (const Toml& alias : aliases->entries()) comparison.aliases.emplace(alias.key(), alias.text());
  }
  return comparison;
}

Stage read_stage(const Toml& table, const Toml& all_stages, const Path& folder) {
  table.allow_only({"derived_from"}, stage_keys);
  Stage stage{.name = checked_name(std::string(table.key()), table), .late_syntax_errors = table.key() == "run"};
  if (const auto source = table.find("derived_from")) {
    stage.derived_from = source->text();
    const auto other = all_stages.find(stage.derived_from);
    if (!other || other->find("derived_from")) {
      source->fail("'derived_from' must name a stage that has its own cases, not " + quote(stage.derived_from));
    }
  }
  read_stage_keys(table, folder, stage);
  return stage;
}

std::vector<Stage> read_stages(const std::optional<Toml>& tables, const Path& folder) {
  if (!tables || tables->entries().empty()) return {{.name = "run", .late_syntax_errors = true}};
  std::vector<Toml> entries = tables->entries();
  std::ranges::sort(entries, {}, [](const Toml& entry) { return std::pair(entry.key() != "run", entry.place().line); });
  std::vector<Stage> stages;
  stages.reserve(entries.size());
  for (const Toml& entry : entries) stages.push_back(read_stage(entry, *tables, folder));
  return stages;
}

std::vector<Dialect> read_dialects(const std::optional<Toml>& tables) {
  std::vector<Dialect> dialects{{std::string(default_dialect), "the language as specified"}};
  if (!tables) return dialects;
  for (const Toml& table : tables->entries()) {
    table.allow_only({"description"});
    if (table.key() == default_dialect) table.fail("the name 'default' stands for the language itself");
    dialects.push_back({checked_name(std::string(table.key()), table), table.at("description").text()});
  }
  return dialects;
}

template <class Item>
const Item& find_by_name(const std::vector<Item>& items, std::string_view what, std::string_view name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  if (found == items.end()) throw Error(unknown(what, name, names_of(items, &Item::name)));
  return *found;
}

}  // namespace

const Stage& Language::stage(std::string_view stage_name) const { return find_by_name(stages, "stage", stage_name); }

const Dialect& Language::dialect(std::string_view dialect_name) const {
  return dialect_name == default_dialect ? dialects.front() : find_by_name(dialects, "dialect", dialect_name);
}

void read_stage_keys(const Toml& table, const Path& origin, Stage& stage) {
  if (const auto late = table.find("late_syntax_errors")) stage.late_syntax_errors = late->boolean();
  if (const auto compare = table.find("compare"); compare && compare->is_text()) {
    stage.matching.likeness = likenesses.parse(compare->text(), compare->place());
    stage.matching.open_last_line = false;
  } else if (compare) {
    stage.compare = read_comparison(*compare);
  }
  if (const auto allows = table.find("exceptions_are_errors")) stage.allows_exceptions = allows->boolean();
  if (const auto keys = table.find("ignore_keys")) stage.matching.ignored_keys = keys->words();
  if (const auto checker = table.find("checker")) {
    stage.matching.checker = checker->is_text() ? checker->commands().front() : checker->words();
    stage.matching.checker_origin = origin;
  }
  if (const auto then = table.find("then")) stage.then = then->commands();
  if (const auto timeout = table.find("timeout")) stage.least_seconds = timeout->number();
}

Language parse_language(std::string_view text, const Path& file) {
  const Toml table = Toml::parse(text, shown_path(file));
  table.allow_only({"format", "name", "extension", "other_extensions", "suite", "reference", "stages", "dialects",
                    "not_printed", "comments", "layout"});
  const auto suite = table.find("suite");
  Language language{.name = checked_name(table.at("name").text(), table.at("name")),
                    .extension = checked_extension(table.at("extension").text(), table.at("extension")),
                    .folder = file.parent_path(),
                    .suite = (file.parent_path() / (suite ? suite->text() : "cases")).lexically_normal(),
                    .stages = read_stages(table.find("stages"), file.parent_path()),
                    .dialects = read_dialects(table.find("dialects"))};
  if (const auto others = table.find("other_extensions")) {
    for (std::string& other : others->words()) {
      language.other_extensions.push_back(checked_extension(std::move(other), *others));
    }
  }
  if (const auto layout = table.find("layout")) language.layout = layout->text();
  if (const auto comments = table.find("comments")) language.comments = comments->pattern();
  if (const auto words = table.find("not_printed")) language.not_printed = words->words();
  if (const auto reference = table.find("reference")) {
    if (!reference->is_list()) reference->fail(R"('reference' must be a list of words, as in ["awk", "-f", "{}"])");
    language.reference = reference->words();
  }
  return language;
}

Language load_language(const Path& folder) {
  const Path real_folder = resolved_path(folder);
  Language language = parse_language(read_text(real_folder / "language.toml"), real_folder / "language.toml");
  const FilePlace spec_file{shown_path(real_folder / "spec.md")};
  language.spec = parse_specification(read_text(real_folder / "spec.md"), spec_file.file);

  const Words dialects = names_of(language.dialects, &Dialect::name);
  for (const Rule& rule : language.spec.rules) {
    for (const Obligation& obligation : rule.obligations) {
      for (const std::string& dialect : obligation.required_in) {
        if (!contains(dialects, dialect))
          spec_file.fail(concat(obligation.id, ": ", unknown("dialect", dialect, dialects)));
      }
    }
  }
  return language;
}

}  // namespace assay
