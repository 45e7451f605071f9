#include "fuzz/targets/support/repository.hpp"

namespace assay::fuzz {

const std::vector<Language>& all_languages() {
  static const std::vector<Language> all = [] {
    std::vector<Language> languages;
    for (const Path& file : files_under(Path(ASSAY_SOURCE_DIR) / "spec")) {
      if (file.filename() == "language.toml") languages.push_back(load_language(file.parent_path()));
    }
    return languages;
  }();
  return all;
}

const Language& language_named(std::string_view name) {
  const auto found = std::ranges::find(all_languages(), name, &Language::name);
  if (found == all_languages().end())
    throw Error(unknown("language", name, names_of(all_languages(), &Language::name)));
  return *found;
}

Words sections_of(std::string_view text, std::string_view heading) {
  Words sections(1);
  for (const std::string_view line : split_lines(text)) {
    if (line.starts_with(heading)) sections.emplace_back();
    sections.back().append(line).push_back('\n');
  }
  return sections;
}

}  // namespace assay::fuzz
