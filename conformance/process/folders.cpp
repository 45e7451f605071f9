#include "conformance/process/folders.hpp"

#include <cstdlib>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {
namespace {

std::vector<Path> entries_of(const Path& folder) {
  chmod(folder.c_str(), S_IRWXU);
  std::error_code failure;
  std::vector<Path> entries;
  for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    entries.push_back(entry->path());
  }
  return entries;
}

bool is_real_folder(const Path& path) {
  struct stat status{};
  return lstat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace

TemporaryFolder::TemporaryFolder(const Path& parent) {
  std::string name = (std::filesystem::absolute(parent) / "assay-XXXXXX").string();
  check_machine(mkdtemp(name.data()) != nullptr, "make a temporary folder in " + parent.string());
  path_ = name;
  lock_ = Descriptor(open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  flock(lock_.number(), LOCK_SH);
}

TemporaryFolder::~TemporaryFolder() { remove_tree(path_); }

Path temporary_area() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

Path scratch_area() {
  constexpr const char* in_memory = "/dev/shm";
  std::error_code failure;
  const bool has_room = std::filesystem::space(in_memory, failure).available >= 512 * mebibyte && !failure;
  struct statvfs mount{};
  const bool runs_programs = statvfs(in_memory, &mount) == 0 && (mount.f_flag & ST_NOEXEC) == 0;
  return std::getenv("TMPDIR") == nullptr && has_room && runs_programs && access(in_memory, W_OK) == 0
             ? in_memory
             : temporary_area();
}

void remove_tree(const Path& path) {
  if (rmdir(path.c_str()) == 0 || unlink(path.c_str()) == 0 || !is_real_folder(path)) return;

  // Each folder met is first moved to the top, so no path grows past what the system takes.
  std::vector<Path> folders{path};
  for (std::size_t moved = 0; !folders.empty();) {
    const Path folder = std::move(folders.back());
    folders.pop_back();
    for (const Path& entry : entries_of(folder)) {
      if (unlink(entry.c_str()) == 0 || !is_real_folder(entry)) continue;
      chmod(entry.c_str(), S_IRWXU);
      const Path top = path / concat(".removed-", ++moved);
      folders.push_back(folder != path && rename(entry.c_str(), top.c_str()) == 0 ? top : entry);
    }
    rmdir(folder.c_str());
  }
  rmdir(path.c_str());
}

void empty_folder(const Path& folder) {
  for (const Path& entry : entries_of(folder)) remove_tree(entry);
}

void remove_abandoned_folders(const Path& parent) {
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(parent, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const std::string name = entry->path().filename();
    if (!name.starts_with("assay-") || name.size() != std::string_view("assay-XXXXXX").size()) continue;
    const Descriptor folder(open(entry->path().c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    struct stat status{};
    // The mark is made only once the lock is held.
    const bool is_ours = fstat(folder.number(), &status) == 0 && status.st_uid == geteuid() &&
                         faccessat(folder.number(), abandonable_mark, F_OK, 0) == 0;
    if (is_ours && flock(folder.number(), LOCK_EX | LOCK_NB) == 0) remove_tree(entry->path());
  }
}

void copy_entry(const Path& from, const Path& to) {
  namespace fs = std::filesystem;
  std::error_code failure;
  if (fs::is_symlink(from, failure)) {
    fs::copy_symlink(from, to, failure);
  } else if (fs::copy_file(from, to, failure)) {
    fs::last_write_time(to, fs::last_write_time(from, failure), failure);  // For make, and for Python's caches.
  }
  errno = failure.value();
  check_machine(!is_machine_fault(failure.value()), "copy " + from.filename().string());
}

bool is_larger_than(const Path& folder, std::size_t limit) {
  constexpr std::size_t block = 4096;
  std::size_t total = 0;
  std::error_code failure;
  for (std::filesystem::recursive_directory_iterator entry(folder, failure), end;
       !failure && entry != end && total <= limit; entry.increment(failure)) {
    struct stat status{};
    if (lstat(entry->path().c_str(), &status) != 0) continue;
    total += std::max(block, static_cast<std::size_t>(status.st_blocks) * 512);
  }
  return total > limit;
}

}  // namespace assay
