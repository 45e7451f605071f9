#include "conformance/grade/copy.hpp"

#include <algorithm>

#include "conformance/common/error.hpp"
#include "conformance/grade/archive.hpp"
#include "conformance/process/folders.hpp"

namespace assay {
namespace fs = std::filesystem;

void Room::take(std::uintmax_t bytes) {
  if (bytes > limit_ - taken_) throw Error(concat("it is larger than the limit of ", limit_ / mebibyte, " MiB"));
  taken_ += bytes;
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

namespace {

/// A folder's content goes into `target`, and a file becomes it.
void copy_into(const Path& source, const Path& target, Copy& copy) {
  const bool is_folder = fs::is_directory(source);
  if (is_folder) fs::create_directory(target);
  for (const fs::directory_entry& entry : entries_of_submission(source)) {
    const Path place = is_folder ? target / entry.path().lexically_relative(source) : target;
    const fs::file_status status = entry.symlink_status();
    copy.room.take_entry();
    if (fs::is_directory(status)) fs::create_directory(place);
    if (fs::is_symlink(status)) fs::copy_symlink(entry, place);
    if (!fs::is_regular_file(status)) continue;
    copy.room.take(entry.file_size());
    copy_bytes(entry, place);
    fs::permissions(place, (status.permissions() & fs::perms::all) | fs::perms::owner_read | fs::perms::owner_write);
    fs::last_write_time(place, entry.last_write_time());  // For make.
  }
}

}  // namespace

Copy copy_submission(const Submission& submission, const Path& top) {
  fs::create_directory(top);
  Copy copy{.top = top, .notes = submission.notes};
  std::vector<Upload> uploads = submission.uploads;
  const auto is_packed = [](const Upload& upload) {
    return fs::is_regular_file(upload.path) && is_archive(upload.path);
  };
  if (uploads.empty()) {
    if (fs::is_directory(submission.source)) {
      copy_into(submission.source, top, copy);
      return copy;
    }
    entries_of_submission(submission.source);  // Refuses one that is too large, or no file.
    uploads = {{fs::canonical(submission.source), submission.source.filename()}};
    if (!is_packed(uploads.front()))
      copy.notes.emplace_back("It is a single file, and neither a folder nor an archive.");
  }
  // A link among a student's uploads could lead to another's, or to the tests.
  const auto links =
      std::ranges::stable_partition(uploads, [](const Upload& upload) { return !fs::is_symlink(upload.path); });
  uploads.erase(links.begin(), links.end());
  if (const auto packed = std::ranges::find_if(uploads, is_packed); std::ranges::count_if(uploads, is_packed) == 1) {
    unpack(packed->path, top, copy, packed->name);
    uploads.erase(packed);
  }
  for (const Upload& upload : uploads) {
    remove_tree(top / upload.name);
    copy_into(upload.path, top / upload.name, copy);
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
