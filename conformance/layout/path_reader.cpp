#include "conformance/layout/path_reader.hpp"

#include <algorithm>
#include <iterator>

#include <nlohmann/json.hpp>

namespace assay {
namespace {

using TableJson = nlohmann::json;

Words texts_in(const TableJson& value) {
  Words texts;
  const auto add = [&](const TableJson& item) {
    if (item.is_primitive()) texts.push_back(item.is_string() ? item.get<std::string>() : item.dump());
  };
  value.is_array() ? void(std::ranges::for_each(value, add)) : add(value);
  return texts;
}

TableJson read_table(const Path& file) {
  const std::string text = read_text(file);
  try {
    return TableJson::parse(text);
  } catch (const TableJson::parse_error& error) {
    const auto line = static_cast<std::size_t>(1 + std::ranges::count(text.substr(0, error.byte - 1), '\n'));
    FilePlace{shown_path(file), line}.fail("bad JSON");
  } catch (const TableJson::exception& error) {
    FilePlace{shown_path(file)}.fail(concat("bad JSON: ", error.what()));
  }
}

}  // namespace

/// Fills in the texts of one rule for one program.
class PathReader::Expander {
 public:
  Expander(const PathReader& reader, std::string key, std::vector<std::string_view> groups)
      : reader_(reader), key_(std::move(key)), groups_(std::move(groups)) {}

  const Entry* entry_in(std::string_view name) const {
    const Table& table = reader_.tables_.find(name)->second;
    const auto entry = table.find(key_);
    return entry == table.end() ? nullptr : &entry->second;
  }

  /// A word for each value that its table has, and so none if it has none.
  Words words(std::string word) const {
    for (std::size_t number = 1; number < std::min<std::size_t>(groups_.size(), 10); ++number) {
      word = replace_all(word, concat('$', number), groups_[number]);
    }
    const std::string_view name = placeholder_in(word);
    if (name.empty()) return {word};
    Words all;
    const std::size_t dot = std::min(name.find('.'), name.size());
    if (const Entry* entry = entry_in(name.substr(0, dot))) {
      const auto values = entry->find(name.substr(std::min(dot + 1, name.size())));
      for (const std::string& value : values == entry->end() ? Words() : values->second) {
        all.push_back(replace_all(word, concat('{', name, '}'), value));
      }
    }
    return all;
  }

  Words words(const Words& several) const {
    Words all;
    for (const std::string& word : several) std::ranges::move(words(word), std::back_inserter(all));
    return all;
  }

  std::string text(const std::string& word) const { return join(words(word), "\n"); }

  /// The file of the table that a text needs, if that has no entry for the program.
  std::string table_lacking(const std::string& word) const {
    const std::string_view name = placeholder_in(word);
    const std::string_view table = name.substr(0, name.find('.'));
    return name.empty() || entry_in(table) != nullptr ? "" : reader_.layout_.tables.find(table)->second.file;
  }

 private:
  std::string_view placeholder_in(std::string_view word) const {
    for (std::size_t open = word.find('{'); open != std::string_view::npos; open = word.find('{', open + 1)) {
      const std::size_t close = word.find('}', open);
      if (close == std::string_view::npos) break;
      const std::string_view name = word.substr(open + 1, close - open - 1);
      if (!name.empty() && reader_.tables_.contains(name.substr(0, name.find('.')))) return name;
    }
    return {};
  }

  const PathReader& reader_;
  std::string key_;
  std::vector<std::string_view> groups_;
};

PathReader::PathReader(const Layout& layout, const Path& top) : layout_(layout) {
  for (const auto& [name, source] : layout.tables) {
    Table& table = tables_[name];
    Path file = (top / source.file).lexically_normal();
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) file = top / file.filename();
    if (!std::filesystem::is_regular_file(file, ignored)) continue;
    files_.push_back(file);
    const TableJson whole = read_table(file);
    if (!source.within.empty() && !whole.contains(source.within)) continue;
    const TableJson& listed = source.within.empty() ? whole : whole[source.within];
    if (!listed.is_structured()) FilePlace{shown_path(file)}.fail("a table is an object or a list");
    for (const std::string& path : listed.is_array() ? texts_in(listed) : Words()) table[path];
    if (!listed.is_object()) continue;
    for (const auto& [path, value] : listed.items()) {
      table[path][""] = texts_in(value);
      if (!value.is_object()) continue;
      for (const auto& [key, member] : value.items()) table[path][key] = texts_in(member);
    }
  }
}

void PathReader::read(const std::string& file, std::string_view program, const std::string& stage, Draft& draft) const {
  std::string key = file;
  if (const auto cut = layout_.cut_from_keys.find_all(file); !cut.empty() && !cut[0].empty()) {
    key.erase(static_cast<std::size_t>(cut[0].data() - file.data()), cut[0].size());
  }
  for (const PathRule& rule : layout_.paths) {
    if ((!rule.stages.empty() && !contains(rule.stages, stage)) ||
        (!rule.pattern.empty() && !rule.pattern.occurs_in(file)))
      continue;
    if (!rule.content.empty() && !rule.content.occurs_in(program)) continue;
    if (!rule.lacking.empty() && rule.lacking.occurs_in(program)) continue;
    const Expander expand(*this, key, rule.pattern.find(file));
    if (!rule.tables.empty() &&
        std::ranges::none_of(rule.tables, [&](const std::string& name) { return expand.entry_in(name); }))
      continue;

    Expectation& expected = draft.expected;
    draft.is_stated = draft.is_stated || rule.outcomes || rule.status || rule.output || rule.errors || rule.any_output;
    if (rule.outcomes) {
      expected.fault = rule.outcomes->front();
      draft.other_outcomes.assign(rule.outcomes->begin() + 1, rule.outcomes->end());
    }
    if (rule.status || rule.output)
      draft.lacks = expand.table_lacking(rule.status.value_or("") + rule.output.value_or(""));
    if (rule.status && draft.lacks.empty()) {
      const FilePlace place{concat(rule.place.text(), ", for ", file)};
      expected.any_status = *rule.status == "any";
      expected.status =
          expected.any_status ? std::nullopt : std::optional(parse_status(expand.text(*rule.status), place));
    }
    if (rule.output) expected.output = expand.text(*rule.output);
    if (rule.errors) expected.errors = expand.text(*rule.errors);
    expected.any_output = rule.any_output.value_or(expected.any_output);
    for (const std::string& name : expand.words(rule.absent.value_or(Words()))) {
      const std::string path = replace_all(name, "{stem}", Path(draft.input.path).replace_extension().string());
      if (!is_case_id(path)) rule.place.fail(concat(quote(path), " must name a file inside the case's folder"));
      expected.files_after[path];
    }
    if (rule.args) draft.input.args = expand.words(*rule.args);
    if (rule.flags) draft.flags = expand.words(*rule.flags);
    if (rule.then) {
      draft.input.then = rule.then;
      for (Words& step : *draft.input.then) step = expand.words(step);
      std::erase(*draft.input.then, Words());
    }
    if (rule.rule) draft.rule = expand.text(*rule.rule);
    if (rule.obligation) draft.obligation = expand.text(*rule.obligation);
    draft.optional = rule.optional.value_or(draft.optional);
    draft.hidden = rule.hidden.value_or(draft.hidden);
    draft.remark = printable(rule.remark.value_or(draft.remark));
  }
}

}  // namespace assay
