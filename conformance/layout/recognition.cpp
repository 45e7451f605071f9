#include "conformance/layout/recognition.hpp"

#include <algorithm>

namespace assay {
namespace {

bool has_its_programs(const Layout& layout, const Path& folder) {
  const auto is_program = [&](const std::string& file) {
    return std::ranges::any_of(layout.programs, [&](const std::string& ending) {
      return reference::lower_case(file).ends_with(reference::lower_case(ending));
    });
  };
  return layout.programs.empty() || std::ranges::any_of(TestFolder(folder, layout).files(), is_program);
}

}  // namespace

std::unique_ptr<SuiteInPlace> recognise(const Path& folder, const Shelf& shelf) {
  if (std::error_code ignored; std::filesystem::exists(folder / own_layout_file, ignored)) {
    return read_in_place(shelf.find(std::string(own_layout_file), folder), folder);
  }
  std::unique_ptr<SuiteInPlace> best;
  // People borrow a suite's comments for a language of their own.
  for (const bool by_ending : {true, false}) {
    for (const std::string& name : shelf.names()) {
      Layout layout = shelf.find(name);
      if (has_its_programs(layout, folder) != by_ending || (!by_ending && layout.lines.empty())) continue;
      std::unique_ptr<SuiteInPlace> suite = read_in_place(std::move(layout), folder);
      if (suite->stated() > (best ? best->stated() : 0)) best = std::move(suite);
    }
    if (best) break;
  }
  return best;
}

std::unique_ptr<SuiteInPlace> read_in_place(Layout layout, const Path& folder, const Language& described) {
  if (!has_its_programs(layout, folder)) layout.programs.clear();
  return std::make_unique<SuiteInPlace>(std::move(layout), folder, described);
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
    text += concat("  ", count_of(some.size(), "file"), ending.empty() ? " with no ending" : " ending in " + ending,
                   ", such as ", some.front(), '\n');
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
