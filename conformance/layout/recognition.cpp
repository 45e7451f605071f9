#include "conformance/layout/recognition.hpp"

#include <algorithm>

namespace assay {
namespace {

bool has_its_programs(const Layout& layout, const TestFolder& folder) {
  return layout.programs.empty() || std::ranges::any_of(folder.files(), [&](const std::string& file) {
           return has_ending(file, layout.programs);
         });
}

bool fits_most(const SuiteInPlace& suite, bool by_ending, bool may_be_bare) {
  const auto [stated, all] = suite.fit();
  if (by_ending && stated > 0 && (suite.folder().has_landmark() || may_be_bare)) return true;
  // One comment may be chance, and one partner may not.
  return stated > 0 && 2 * stated >= all && (stated > 1 || all == 1 || by_ending);
}

std::unique_ptr<SuiteInPlace> recognise(const Path& folder, const Shelf& shelf, bool may_be_bare) {
  std::unique_ptr<SuiteInPlace> best;
  // People borrow a suite's comments for a language of their own.
  for (const bool by_ending : {true, false}) {
    for (const std::string& name : shelf.names()) {
      Layout layout = shelf.find(name);
      if (has_its_programs(layout, TestFolder(folder, layout)) != by_ending || (!by_ending && layout.lines.empty()))
        continue;
      std::unique_ptr<SuiteInPlace> suite = read_in_place(std::move(layout), folder);
      if (fits_most(*suite, by_ending, may_be_bare) && (!best || suite->fit().stated > best->fit().stated))
        best = std::move(suite);
    }
    if (best) break;
  }
  return best;
}

}  // namespace

std::unique_ptr<SuiteInPlace> open_folder(const Path& folder, const Shelf& shelf, const std::string& named,
                                          bool may_be_bare) {
  std::error_code ignored;
  if (named.empty() && !std::filesystem::exists(folder / own_layout_file, ignored)) {
    std::unique_ptr<SuiteInPlace> found = recognise(folder, shelf, may_be_bare);
    return found || !may_be_bare ? std::move(found) : read_in_place(shelf.find("pairs"), folder);
  }
  const auto read_layout = [&](const std::string& base) {
    return named.empty() ? shelf.find(std::string(own_layout_file), folder, base) : shelf.find(named, {}, base);
  };
  Layout layout = read_layout("");
  if (layout.is_partial) {
    const std::unique_ptr<SuiteInPlace> base = recognise(folder, shelf, may_be_bare);
    layout = read_layout(base ? base->layout().name : "pairs");
  }
  return read_in_place(std::move(layout), folder);
}

std::unique_ptr<SuiteInPlace> read_in_place(Layout layout, const Path& folder, const Language& described) {
  TestFolder files(folder, layout);
  const bool has_programs = has_its_programs(layout, files);
  if (!has_programs) layout.programs.clear();
  if (!has_programs || !files.has_landmark()) {
    layout.skip.drop_those_that_need_landmark();
    layout.is_borrowed = true;
  }
  for (LayoutDialect& dialect : layout.dialects) {
    if (!has_programs) dialect.skip.drop_those_that_need_landmark();
  }
  return std::make_unique<SuiteInPlace>(std::move(layout), std::move(files), described);
}

std::string describe_unrecognised(const Path& folder, const Shelf& shelf) {
  constexpr std::size_t most_endings = 6;
  const Words files = TestFolder(folder, {}).files();
  if (files.empty()) return concat("the folder ", shown_path(folder), " has no language.toml, and no files");
  std::map<std::string, Words> by_ending;
  for (const std::string& file : files) {
    const std::string name = Path(file).filename();
    by_ending[name.substr(std::min(name.find('.'), name.size()))].push_back(file);
  }
  std::vector<std::pair<std::string, Words>> endings(by_ending.begin(), by_ending.end());
  std::ranges::stable_sort(endings, std::greater(), [](const auto& entry) { return entry.second.size(); });
  endings.resize(std::min(endings.size(), most_endings));

  std::string text = concat("the folder ", shown_path(folder), " has no language.toml, and fits none of the layouts ",
                            join(shelf.names(), ", "), ". It holds:\n");
  for (const auto& [ending, some] : endings) {
    text += concat("  ", count_of(some.size(), "file"),
                   ending.empty() ? " with no ending" : " ending in " + printable(ending), ", such as ",
                   printable(some.front()), '\n');
  }
  for (const std::string& name : shelf.names()) {
    const auto [stated, all] = read_in_place(shelf.find(name), folder)->fit();
    if (stated > 0)
      text += concat("The layout ", name, " fits only ", stated, " of ", all, " tests; --layout ", name,
                     " uses it all the same.\n");
  }
  // Inputs are neither the programs nor what they print.
  std::erase_if(endings, [](const auto& entry) { return contains(Words{".in", ".input", ".stdin"}, entry.first); });
  const auto ending_at = [&](std::size_t at, const char* otherwise) {
    return at < endings.size() && is_plain_name(endings[at].first) ? endings[at].first : otherwise;
  };
  return concat(
      text,
      "If their expectations lie in a folder next door, name the folder that holds both.\n"
      "If these are programs with no expectations yet, `assay record` writes them from a trusted implementation.\n"
      "Otherwise save this layout as a file, edit it as docs/layouts.md says, and pass it with --layout:\n\n",
      "programs = \"", ending_at(0, ".txt"),
      "\"\n\n[beside]  # Files with the program's name and another ending.\nstdout = \"", ending_at(1, ".out"),
      "\"\n\n",
      "# [[line]]  # Or comments in the program.\n# pattern = '// expect: (?P<text>.*)'\n# means = \"stdout\"\n\n"
      "# [[path]]  # Or the program's path.\n# pattern = '^invalid/'\n# error = \"static\"");
}

}  // namespace assay
