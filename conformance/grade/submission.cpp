#include "conformance/grade/submission.hpp"

#include <map>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"
#include "conformance/process/folders.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

/// The last `count` parts of a path.
std::string tail_of(const Path& path, std::size_t count) {
  Words parts(path.begin(), path.end());
  parts.erase(parts.begin(), parts.end() - static_cast<std::ptrdiff_t>(std::min(count, parts.size())));
  return join(parts, "/");
}

std::string safe_stem(std::string name) {
  const bool is_text = printable(name) == name;
  for (char& byte : name) {
    if (!is_alphanumeric(byte) && byte != '-' && byte != '_' && !(is_text && (byte & 0x80) != 0)) byte = '_';
  }
  return name.size() > 200 ? concat("submission-", fingerprint(name)) : name;
}

void name_submissions(std::vector<Submission>& submissions) {
  for (std::size_t depth = 1;; ++depth) {
    std::map<std::string, std::size_t> uses;
    for (const Submission& submission : submissions) ++uses[submission.name];
    if (depth > 1 && uses.size() == submissions.size()) break;
    for (Submission& submission : submissions) {
      if (depth == 1 || uses[submission.name] > 1) submission.name = tail_of(submission.folder, depth);
    }
  }
  Words stems;
  for (Submission& submission : submissions) {
    stems.push_back(submission.file_stem = unused_name(safe_stem(submission.name), stems));
  }
}

std::vector<fs::directory_entry> entries_under(const Path& folder) {
  if (is_larger_than(folder, max_submission_bytes)) {
    throw Error(concat("it is larger than the limit of ", max_submission_bytes / mebibyte, " MiB"));
  }
  std::vector<fs::directory_entry> entries(fs::recursive_directory_iterator(folder), {});
  std::ranges::sort(entries);
  return entries;
}

}  // namespace

std::vector<Submission> find_submissions(const std::vector<Path>& paths, const Path& reports,
                                         const std::function<void(const Path&)>& left_out) {
  std::vector<Submission> submissions;
  for (const Path& path : paths) {
    std::error_code ignored;
    if (!fs::exists(fs::symlink_status(path, ignored)))
      throw Error(concat("there is no submission at ", path.string()));
    Path folder = fs::absolute(path).lexically_normal();
    if (!folder.has_filename()) folder = folder.parent_path();
    if (!fs::is_directory(path, ignored)) {
      left_out(path);
    } else if (!fs::equivalent(path, reports, ignored) &&
               std::ranges::count(submissions, folder, &Submission::folder) == 0) {
      if (is_within(fs::weakly_canonical(fs::absolute(reports)), fs::canonical(folder))) {
        throw Error(
            concat("the reports would go inside the submission ", path.string(), "; choose another place with --out"));
      }
      submissions.push_back({folder});
    }
  }
  if (submissions.empty()) throw Error("none of the submissions is a folder");
  name_submissions(submissions);
  return submissions;
}

std::uint64_t fingerprint_folder(const Path& folder) {
  std::uint64_t sum = fingerprint("");
  for (const fs::directory_entry& entry : entries_under(folder)) {
    const fs::file_status status = entry.symlink_status();
    sum = fingerprint(
        concat(entry.path().lexically_relative(folder).string(), ' ', static_cast<int>(status.permissions())), sum);
    if (fs::is_symlink(status)) sum = fingerprint(fs::read_symlink(entry).string(), sum);
    if (fs::is_regular_file(status)) sum = fingerprint_file(entry, sum);
  }
  return sum;
}

void copy_submission(const Path& from, const Path& to) {
  fs::create_directory(to);
  for (const fs::directory_entry& entry : entries_under(from)) {
    const Path copy = to / entry.path().lexically_relative(from);
    const fs::file_status status = entry.symlink_status();
    if (fs::is_directory(status)) fs::create_directory(copy);
    if (fs::is_symlink(status)) fs::copy_symlink(entry, copy);
    if (!fs::is_regular_file(status)) continue;
    fs::copy_file(entry, copy);
    fs::permissions(copy, (status.permissions() & fs::perms::all) | fs::perms::owner_write);
    fs::last_write_time(copy, entry.last_write_time());  // For make.
  }
}

}  // namespace assay
