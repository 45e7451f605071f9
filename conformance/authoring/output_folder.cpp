#include "conformance/authoring/output_folder.hpp"

#include <unistd.h>

namespace assay {
namespace {

namespace fs = std::filesystem;

/// Unlike fs::exists, it counts a link that leads nowhere.
bool is_taken(const Path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

/// The outermost folder that making `folder` would add; empty if there is none.
Path first_missing(const Path& folder) {
  Path missing;
  for (Path path = folder; !is_taken(path) && path.has_relative_path(); path = path.parent_path()) missing = path;
  return missing;
}

void move_into_place(const Path& draft, const Path& target, std::string_view content) {
  std::error_code failure;
  fs::create_directories(target.parent_path(), failure);
  if (is_taken(target)) return write_whole(target, content);  // It keeps its mode, and a link stays a link.
  fs::rename(draft, target, failure);
  if (failure) write_whole(target, content);  // A subfolder may lie on another device.
}

}  // namespace

std::string folder_name(const Path& folder) {
  return (fs::absolute(folder) / "").lexically_normal().parent_path().filename();
}

void check_replaceable(const Path& file, bool may_replace) {
  check_writable(file);
  if (!may_replace && is_taken(file)) {
    throw Error(concat(shown_path(file), " exists, so nothing was written; --force replaces it"));
  }
}

void write_folder(const Path& folder, const Files& files, bool may_replace) {
  for (const auto& [name, content] : files) check_replaceable(folder / name, may_replace);

  // All is first written under its real name in a hidden folder, where whatever can fail does no harm.
  const Path root = fs::weakly_canonical(fs::absolute(folder));
  const Path made = first_missing(root);
  const Path drafts = root / concat(".assay-", getpid(), ".drafts");
  std::error_code ignored;
  try {
    for (const auto& [name, content] : files) write_whole(drafts / name, content);
    for (const auto& [name, content] : files) move_into_place(drafts / name, root / name, content);
  } catch (const std::exception& error) {
    fs::remove_all(made.empty() ? drafts : made, ignored);
    throw Error(replace_all(error.what(), drafts.string(), shown_path(folder)));
  }
  fs::remove_all(drafts, ignored);
}

}  // namespace assay
