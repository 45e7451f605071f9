#include "conformance/grade/repairs.hpp"

#include <algorithm>
#include <chrono>
#include <set>

#include "conformance/common/claims.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/process/folders.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_script = 8 * mebibyte;

/// Whether the file changed.
bool mend_line_ends(const Path& file) {
  if (size_of_file(file) > longest_script) return false;
  const std::string bytes = read_bytes(file);
  const std::string mended = as_unix_text(bytes);
  // A script may carry an archive behind it.
  if (mended == bytes || bytes.find('\0') != std::string::npos) return false;
  const auto time = fs::last_write_time(file);
  allow_update(file);
  write_whole(file, mended);
  fs::last_write_time(file, time);
  return true;
}

}  // namespace

void remove_litter(Copy& copy) {
  static const Pattern litter(R"((?i)^(?:__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|.*Zone\.Identifier)$)");
  std::vector<Path> found;
  for (fs::recursive_directory_iterator entry(copy.top), end; entry != end; ++entry) {
    if (!litter.occurs_in(entry->path().filename().string())) continue;
    found.push_back(*entry);
    entry.disable_recursion_pending();
  }
  std::ranges::sort(found);
  for (const Path& path : found) remove_tree(path);
  std::set<Path> kinds;
  for (const Path& path : found)
    kinds.insert(copy.top / (path.filename().string().starts_with("._") ? "._*" : path.filename()));
  copy.note("Removed as litter", {kinds.begin(), kinds.end()});
}

void mend_names(Copy& copy) {
  static const Pattern makefile(R"((?i)^makefile(?:\.txt)?$)");
  std::vector<Path> renamed;
  for (const Path& file : plain_files_in(copy.top)) {
    const auto has = [&](const char* name) { return fs::exists(fs::symlink_status(file.parent_path() / name)); };
    if (!makefile.occurs_in(file.filename().string()) || has("Makefile") || has("makefile")) continue;
    fs::rename(renamed.emplace_back(file), file.parent_path() / "Makefile");
  }
  copy.note("Renamed to Makefile", renamed);
}

void mend_files(Copy& copy, const Path& program) {
  static const Pattern script_start(R"(^(?:\xEF\xBB\xBF)?#!)");
  static const Pattern needs_line_feeds(R"((?i)^(?:gnu)?makefile$|\.(?:mk|sh|bash)$)");
  std::vector<Path> rewritten;
  std::vector<Path> enabled;
  for (const Path& file : plain_files_in(copy.top)) {
    const std::string head = head_of(file, 8);
    const bool is_script = script_start.occurs_in(head);
    if (contains(file.lexically_relative(copy.top), ".git")) continue;
    if ((is_script || needs_line_feeds.occurs_in(file.filename().string())) && mend_line_ends(file))
      rewritten.push_back(file);
    const bool is_runnable = is_script || file == program || (head.starts_with("\177ELF") && !file.has_extension());
    if (!is_runnable || (fs::status(file).permissions() & fs::perms::owner_exec) != fs::perms::none) continue;
    fs::permissions(file, fs::perms::owner_exec, fs::perm_options::add);
    enabled.push_back(file);
  }
  copy.note("Saved again with LF line ends and no byte-order mark", rewritten);
  copy.note("Made executable", enabled);
}

bool is_product(const Path& file) {
  // ELF, Mach-O, a class file or a fat binary, a Windows program, a static library, WebAssembly.
  static const Pattern signature(R"(^(?:\x7FELF|[\xCE\xCF]\xFA\xED\xFE|\xCA\xFE\xBA\xBE|MZ\x90|!<arch>|\x00asm))");
  static const Pattern ending(R"(\.(?:o|obj|jar|pyc|hi|cm[aiox]a?|gch|pch|exe)$)");
  return ending.occurs_in(file.filename().string()) || signature.occurs_in(head_of(file, 8));
}

void remove_compiled_programs(Copy& copy, const ProjectSigns& signs) {
  static const Pattern library(R"((?i)\.(?:o|obj|a|lib|dll|dylib|jar|class|hi|cm[aiox]a?|gch|pch|so(?:\.\d+)*)$)");
  const std::vector<Path> files = plain_files_in(copy.top);
  std::set<std::string> classes(signs.classes.begin(), signs.classes.end());
  for (const Path& file : files) {
    if (contains(Words{".java", ".kt", ".scala"}, file.extension())) classes.insert(file.stem());
  }
  std::vector<Path> removed;
  for (const Path& file : files) {
    const std::string stem = file.stem();
    const auto is_it = [&](const std::string& name) { return resolved_path(copy.top / name) == file; };
    const bool is_own_class = file.extension() == ".class" && classes.contains(stem.substr(0, stem.find('$')));
    if (is_product(file) &&
        (is_own_class || !library.occurs_in(file.native()) || std::ranges::any_of(signs.run_files, is_it)))
      fs::remove(removed.emplace_back(file));
  }
  copy.note("Shipped already built, and removed, since only what the build makes is graded", removed);
}

void outdate_products(Copy& copy, const Words& run_files) {
  const auto now = fs::file_time_type::clock::now();
  // Before any time that a zip can hold, and not so early that make takes it for a missing file.
  const auto long_ago = std::chrono::file_clock::from_sys(
      std::chrono::sys_seconds(std::chrono::sys_days(std::chrono::year(1975) / 1 / 1)));
  std::vector<Path> outdated;
  std::vector<Path> removed;
  for (const Path& file : plain_files_in(copy.top)) {
    // These hold the paths of the machine that made them.
    if (file.filename() == "CMakeCache.txt" ||
        (file.extension() == ".d" && fs::exists(Path(file).replace_extension(".o")))) {
      fs::remove(removed.emplace_back(file));
    } else if (is_product(file)) {
      fs::last_write_time(outdated.emplace_back(file), long_ago);
    } else if (std::ranges::any_of(
                   run_files, [&](const std::string& name) { return (copy.top / name).lexically_normal() == file; })) {
      fs::last_write_time(file, long_ago + std::chrono::hours(1));
    } else if (const auto time = fs::last_write_time(file); time > now || time <= long_ago) {
      fs::last_write_time(file, now);
    }
  }
  copy.note("Shipped already built, and marked as out of date", outdated);
  copy.note("Removed as left by another machine's build", removed);
}

}  // namespace assay
