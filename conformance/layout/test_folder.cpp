#include "conformance/layout/test_folder.hpp"

#include <algorithm>

#include "conformance/suite/suite.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

bool is_folder(const Path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

bool is_litter(const std::string& name) {
  return name.starts_with('.') || name.ends_with('~') || name == "__MACOSX" || name == "__pycache__";
}

}  // namespace

void TestFolder::locate(const Path& given, const Layout& layout) {
  const Path whole = top_ = is_folder(given) ? fs::canonical(given) : fs::canonical(fs::absolute(given).parent_path());
  const auto has_landmarks = [&](const Path& folder) {
    std::error_code ignored;
    return !layout.landmarks.empty() && std::ranges::all_of(layout.landmarks, [&](const std::string& name) {
      return fs::exists(folder / name, ignored);
    });
  };
  const Path name = Path(layout.top).filename();
  if (!has_landmarks(whole)) {
    Path above = whole.parent_path();
    while (above.has_relative_path() && !((name.empty() || above.filename() == name) && has_landmarks(above)))
      above = above.parent_path();
    if (above.has_relative_path()) {
      top_ = above;
      cut_ = whole.lexically_relative(above).string() + '/';
    } else if (!name.empty() && is_folder(given) && whole.filename() != name && is_folder(whole / layout.top)) {
      top_ = whole / layout.top;
      added_ = layout.top + '/';
    }
  }
  has_landmark_ = has_landmarks(top_);
  if (!is_folder(given)) only_file_ = cut_ + given.filename().string();
}

bool TestFolder::finds_landmarks(const Path& given, const Layout& layout) {
  TestFolder folder;
  folder.locate(given, layout);
  return folder.has_landmark_;
}

TestFolder::TestFolder(const Path& given, const Layout& layout) {
  locate(given, layout);
  const Path whole = added_.empty() ? resolved_path(top_ / cut_) : fs::canonical(given);
  is_all_hidden_ = lies_in_hidden_folder(whole) || lies_in_hidden_folder(fs::absolute(given).lexically_normal());
  for (const Role role : roles.values()) {
    if (is_a_folder(role))
      partner_folders_.insert(partner_folders_.end(), layout.beside[role].begin(), layout.beside[role].end());
  }
  std::vector<Path> above;
  // A file that is given alone may lie in a home folder, and not in a suite.
  is_shallow_ = !only_file_.empty() && !has_landmark_;
  list(top_, "", above);
  for (const std::string& sibling : layout.siblings) {
    if (!added_.empty() && is_folder(whole / sibling)) list(whole / sibling, concat("../", sibling, '/'), above);
  }
  std::ranges::sort(files_);
}

bool TestFolder::has(const std::string& file) const { return std::ranges::binary_search(files_, file); }

Path TestFolder::path_of(const std::string& file) const {
  const auto found = substitutes_.find(file);
  return found == substitutes_.end() ? (top_ / file).lexically_normal() : found->second;
}

void TestFolder::substitute(const std::string& file, const Path& source) {
  if (!has(file)) files_.insert(std::ranges::lower_bound(files_, file), file);
  if (source.empty()) std::erase(files_, file);
  substitutes_[file] = source;
}

std::string TestFolder::id_of(const std::string& file) const {
  return file.starts_with("../") ? file.substr(3) : added_ + file.substr(cut_.size());
}

std::string TestFolder::first_folder_of(const std::string& file) const {
  const Path folders = Path(file.substr(file.starts_with("../") ? 3 : cut_.size())).parent_path();
  // Beside a folder called hidden, one called public says no more of a test.
  static const Pattern open("(?i)^(?:public|visible)(?:[-_ ]?tests?)?$");
  const auto first = std::ranges::find_if(
      folders, [](const Path& part) { return !is_hidden_folder(part.native()) && !open.occurs_in(part.native()); });
  return folders.empty() ? "" : (first == folders.end() ? *folders.begin() : *first);
}

bool TestFolder::is_hidden(const std::string& file) const {
  return is_all_hidden_ || lies_in_hidden_folder(Path(file).parent_path());
}

void TestFolder::list(const Path& folder, const std::string& prefix, std::vector<Path>& above) {
  std::error_code failure;
  above.push_back(fs::canonical(folder, failure));
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end; entry.increment(failure)) {
    const std::string name = entry->path().filename();
    std::error_code ignored;
    const auto is_inside = [&](const std::string& ending) { return has_text(prefix, ending + '/'); };
    if (is_litter(name) && std::ranges::none_of(partner_folders_, is_inside)) {
      passed_over_.push_back(prefix + name);
    } else if (entry->is_regular_file(ignored)) {
      files_.push_back(prefix + name);
    } else if (entry->is_directory(ignored)) {
      if (is_shallow_) continue;
      // A link to a folder of the suite, or to one above it, would give the same tests again.
      const Path real = entry->is_symlink(ignored) ? fs::canonical(entry->path(), ignored) : Path();
      const auto repeats = [&](const Path& open) { return is_within(open, real) || is_within(real, open); };
      if (real.empty() || std::ranges::none_of(above, repeats)) list(entry->path(), concat(prefix, name, '/'), above);
    } else if (entry->is_symlink(ignored) && !entry->exists(ignored)) {
      broken_links_.push_back(prefix + name);
    }
    if (files_.size() > max_suite_files) {
      throw Error(concat("the folder ", shown_path(top_), " has more than the limit of ", max_suite_files, " files"));
    }
  }
  if (failure) throw Error(concat("cannot read the folder ", shown_path(folder), ": ", failure.message()));
  above.pop_back();
}

}  // namespace assay
