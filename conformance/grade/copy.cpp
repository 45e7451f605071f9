#include "conformance/grade/copy.hpp"

#include <algorithm>

#include "conformance/common/error.hpp"
#include "conformance/grade/archive.hpp"

namespace assay {
namespace fs = std::filesystem;

void Room::take(std::uintmax_t bytes) {
  if (bytes > left_) throw Error(concat("it is larger than the limit of ", max_submission_bytes / mebibyte, " MiB"));
  left_ -= bytes;
}

void Copy::note(std::string_view what, const std::vector<Path>& files) {
  Words names;
  for (const Path& file : files) names.push_back(excerpt(file.lexically_relative(top).string(), 100));
  if (!names.empty()) notes.push_back(concat(what, ": ", some_of(names, 4), '.'));
}

std::vector<fs::directory_entry> entries_of_submission(const Path& source) {
  Room room;
  if (!fs::is_directory(source)) {
    if (!fs::is_regular_file(source)) throw Error("it is neither a folder nor a file");
    room.take(fs::file_size(source));
    return {fs::directory_entry(fs::canonical(source))};
  }
  std::vector<fs::directory_entry> entries;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source)) {
    room.take_entry();
    if (fs::is_regular_file(entry.symlink_status())) room.take(entry.file_size());
    entries.push_back(entry);
  }
  std::ranges::sort(entries);
  return entries;
}

Copy copy_submission(const Path& source, const Path& top) {
  const std::vector<fs::directory_entry> entries = entries_of_submission(source);
  const bool is_folder = fs::is_directory(source);
  fs::create_directory(top);
  Copy copy{top};
  if (!is_folder && is_archive(source)) {
    unpack(source, top, copy);
    return copy;
  }
  if (!is_folder) copy.notes.emplace_back("It is a single file, and neither a folder nor an archive.");
  for (const fs::directory_entry& entry : entries) {
    const Path target = top / (is_folder ? entry.path().lexically_relative(source) : source.filename());
    const fs::file_status status = entry.symlink_status();
    copy.room.take_entry();
    if (fs::is_directory(status)) fs::create_directory(target);
    if (fs::is_symlink(status)) fs::copy_symlink(entry, target);
    if (!fs::is_regular_file(status)) continue;
    copy.room.take(entry.file_size());
    copy_bytes(entry, target);
    fs::permissions(target, (status.permissions() & fs::perms::all) | fs::perms::owner_read | fs::perms::owner_write);
    fs::last_write_time(target, entry.last_write_time());  // For make.
  }
  return copy;
}

std::vector<Path> plain_files_in(const Path& folder) {
  std::vector<Path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (fs::is_regular_file(entry.symlink_status())) files.push_back(entry);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace assay
