#pragma once

#include <cstddef>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/files.hpp"

namespace assay {

/// A private folder that goes, with all in it, when this does.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const Path& parent);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const Path& path() const { return path_; }

 private:
  Path path_;
  Descriptor lock_;  // Shows that the folder is in use.
};

/// TMPDIR, or else /tmp.
Path temporary_area();

/// TMPDIR, or else /dev/shm if it has room and programs can run there: on a disk, a case's folder would cost more than
/// a fast subject does.
Path scratch_area();

/// Removes whatever is at `path`, however deep it goes and whatever its permissions. It follows no link.
void remove_tree(const Path& path);

void empty_folder(const Path& folder);

/// A file of this name lets a temporary folder be removed once its maker has gone.
inline constexpr const char* abandonable_mark = ".assay-copy";

/// Removes the marked folders of this user's that were left in `parent` by a process that was killed outright.
void remove_abandoned_folders(const Path& parent);

/// Copies a file, with its permissions and its time, or a link as a link. It leaves what is there already, and passes
/// over what cannot be read. A fault of the machine is a Breakdown.
void copy_entry(const Path& from, const Path& to);

/// Whether the files under `folder` take more than `limit` bytes, counting at least a block for each.
bool is_larger_than(const Path& folder, std::size_t limit);

}  // namespace assay
