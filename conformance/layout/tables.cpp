#include "conformance/layout/tables.hpp"

#include "conformance/layout/json_fields.hpp"

namespace assay {

Tables::Tables(const Layout& layout, const Path& top) : layout_(layout) {
  for (const auto& [name, source] : layout.tables) {
    Path file = (top / source.file).lexically_normal();
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) file = top / file.filename();
    if (!std::filesystem::is_regular_file(file, ignored)) continue;
    files_.push_back(file);
    const std::string text = read_text(file);
    if (file.extension() != ".json" && !trim(text).starts_with('{') && !trim(text).starts_with('[')) {
      for (const std::string_view line : split_lines(text)) {
        if (!is_blank(line) && !trim(line).starts_with('#'))
          by_program_[std::string(trim(line))][name] = {std::string(trim(line))};
      }
      continue;
    }
    const JsonValue values = read_json_values(text, shown_path(file));
    if (values.items.size() != 1) FilePlace{shown_path(file), 1}.fail("bad JSON: a table is one value");
    const JsonValue* listed = source.within.empty() ? &values.items.front() : values.items.front().find(source.within);
    if (listed == nullptr) continue;
    if (listed->type < JsonValue::Type::Array) FilePlace{shown_path(file)}.fail("a table is an object or a list");
    for (const JsonValue& entry : listed->items)
      add_json_field(name, entry, by_program_[listed->type == JsonValue::Type::Array ? entry.text : entry.key]);
  }
}

void Tables::add_fields(const std::string& file, Fields& fields) const {
  std::string key = file;
  if (const auto cut = layout_.cut_from_keys.find_all(file); !cut.empty() && !cut[0].empty())
    key.erase(static_cast<std::size_t>(cut[0].data() - file.data()), cut[0].size());
  if (const auto entry = by_program_.find(key); entry != by_program_.end())
    fields.insert(entry->second.begin(), entry->second.end());
}

}  // namespace assay
