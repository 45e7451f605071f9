#include "conformance/grade/course_systems.hpp"

#include "conformance/common/toml.hpp"

namespace assay {
namespace {

std::vector<Pattern> patterns_at(const Toml& table, std::string_view key) {
  std::vector<Pattern> patterns;
  for (const Toml& item : table.find(key) ? table.at(key).list() : std::vector<Toml>())
    patterns.push_back(item.pattern());
  return patterns;
}

std::string text_at(const Toml& table, std::string_view key) { return table.find(key) ? table.at(key).text() : ""; }
Words words_at(const Toml& table, std::string_view key) { return table.find(key) ? table.at(key).words() : Words(); }

DownloadScheme read_download(const Toml& table) {
  table.allow_only({"name", "id_lasts", "entries", "receipts", "receipt_text", "copy_suffix", "row", "metadata"});
  DownloadScheme scheme{table.at("name").text(),
                        table.find("id_lasts") && table.at("id_lasts").boolean(),
                        patterns_at(table, "entries"),
                        patterns_at(table, "receipts"),
                        Pattern(text_at(table, "receipt_text")),
                        Pattern(text_at(table, "copy_suffix")),
                        table.at("row").text()};
  if (const auto metadata = table.find("metadata")) {
    for (const char* key : {"file", "students", "student", "id", "email"})
      scheme.metadata[key] = metadata->at(key).text();
  }
  return scheme;
}

GradebookScheme read_gradebook(const Toml& table) {
  table.allow_only(
      {"name", "columns", "names", "own_id", "ids", "assignment", "points_row", "points_column", "no_students"});
  return {table.at("name").text(),      table.at("columns").words(),     table.at("names").words(),
          text_at(table, "own_id"),     words_at(table, "ids"),          table.at("assignment").pattern(),
          text_at(table, "points_row"), text_at(table, "points_column"), words_at(table, "no_students")};
}

}  // namespace

CourseSystems read_course_systems(const Path& file) {
  const Toml top = Toml::parse(read_text(file), shown_path(file));
  top.allow_only({"format", "download", "gradebook"});
  CourseSystems systems;
  std::ranges::transform(top.at("download").list(), std::back_inserter(systems.downloads), read_download);
  std::ranges::transform(top.at("gradebook").list(), std::back_inserter(systems.gradebooks), read_gradebook);
  return systems;
}

}  // namespace assay
