#include "conformance/subject/origin_copy.hpp"

#include <algorithm>
#include <deque>

namespace assay {
namespace {

namespace fs = std::filesystem;

struct Size {
  std::size_t files = 0;
  std::uintmax_t bytes = 0;

  Size operator+(const Size& more) const { return {files + more.files, bytes + more.bytes}; }
  bool fits_in(const Size& room) const { return files <= room.files && bytes <= room.bytes; }
};

constexpr Size room_in_a_case{200, 2 * mebibyte};
constexpr Size room_in_a_run{50'000, 1024 * mebibyte};

/// A file or a folder of the origin, with all that it holds.
struct OriginEntry {
  std::string name;
  Words paths;  ///< As OriginFiles::copies has them.
  Size size;
};

bool is_system_file(const Path& real) {
  return std::ranges::any_of(Words{"/usr", "/bin", "/lib", "/etc", "/dev", "/nix"},
                             [&](const std::string& folder) { return is_within(real, folder); });
}

/// Whether a copy of this link would lead to a file of the user's.
bool leads_outward(const Path& link, const Path& origin) {
  std::error_code failure;
  const Path target = fs::read_symlink(link, failure);
  if (failure || is_system_file(resolved_path(link))) return false;
  return target.is_absolute() || !is_within((link.parent_path() / target).lexically_normal(), origin);
}

/// It stops once the entry is too large. A link that leads outward stands for what it leads to.
OriginEntry list_entry(const Path& origin, const std::string& name, const std::function<bool(const Path&)>& is_test,
                       bool is_read_only) {
  OriginEntry entry{name};
  for (std::deque<std::string> open{name}; !open.empty() && entry.size.fits_in(room_in_a_run); open.pop_front()) {
    const Path path = origin / open.front();
    std::error_code ignored;
    const bool is_followed = !is_read_only && leads_outward(path, origin);
    const fs::file_status status = is_followed ? fs::status(path, ignored) : fs::symlink_status(path, ignored);
    if (is_test(path) || path.filename() == ".git" || !fs::exists(status) || fs::is_other(status)) continue;
    if (is_followed && is_within(resolved_path(path.parent_path()), resolved_path(path))) continue;

    entry.paths.push_back(open.front() + (fs::is_directory(status) ? "/" : ""));
    entry.size = entry.size + Size{1, fs::is_regular_file(status) ? size_of_file(path) : 0};
    if (!fs::is_directory(status)) continue;
    for (const auto& inner : fs::directory_iterator(path, ignored))
      open.push_back(concat(open.front(), '/', inner.path().filename().string()));
  }
  return entry;
}

void copy_paths(const Words& paths, const Path& origin, const Path& copy) {
  for (const std::string& path : paths) {
    std::error_code ignored;
    path.ends_with('/')
        ? void(fs::create_directory(copy / path, ignored))
        : copy_entry(leads_outward(origin / path, origin) ? resolved_path(origin / path) : origin / path, copy / path);
  }
}

}  // namespace

OriginCopy::OriginCopy(Path origin, const std::function<bool(const Path&)>& is_test, bool is_read_only) {
  origin = resolved_path(origin);
  std::vector<OriginEntry> entries;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(origin, ignored)) {
    const std::string name = entry.path().filename();
    // A home folder keeps its caches in hidden folders, and they are no part of a project.
    if (name.starts_with('.') && entry.is_directory(ignored) && fs::exists(origin / ".profile", ignored)) continue;
    entries.push_back(list_entry(origin, name, is_test, is_read_only));
  }
  std::erase_if(entries, [](const OriginEntry& entry) { return entry.paths.empty(); });
  std::ranges::sort(entries, {}, [](const OriginEntry& entry) {
    return std::pair(entry.size.bytes + 4096 * entry.size.files, entry.name);
  });

  if (!is_read_only) {
    remove_abandoned_folders(temporary_area());
    write_whole(copy_.emplace(temporary_area()).path() / abandonable_mark, "");
  }
  files_.source = copy_ ? copy_->path() : origin;
  Size in_a_case;
  Size in_the_run;
  for (const OriginEntry& entry : entries) {
    if (copy_ && !(in_the_run + entry.size).fits_in(room_in_a_run)) {
      too_large_.push_back(entry.name);
      continue;
    }
    in_the_run = in_the_run + entry.size;
    if (copy_) copy_paths(entry.paths, origin, copy_->path());
    if ((in_a_case + entry.size).fits_in(room_in_a_case)) {
      in_a_case = in_a_case + entry.size;
      files_.copies.insert(files_.copies.end(), entry.paths.begin(), entry.paths.end());
    } else {
      files_.links.push_back(entry.name);
    }
  }
}

}  // namespace assay
