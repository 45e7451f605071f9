#include "conformance/grade/submission.hpp"

#include <algorithm>
#include <map>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"
#include "conformance/grade/archive.hpp"
#include "conformance/grade/copy.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

/// The last `count` parts of a path. With none, its name less an archive's ending.
std::string tail_of(const Path& path, std::size_t count) {
  if (std::error_code ignored; count == 0)
    return fs::is_directory(path, ignored) ? path.filename().string() : without_archive_ending(path.filename());
  Words parts(path.begin(), path.end());
  parts.erase(parts.begin(), parts.end() - static_cast<std::ptrdiff_t>(std::min(count, parts.size())));
  return join(parts, "/");
}

}  // namespace

std::vector<Path> Submission::paths() const {
  std::vector<Path> all;
  all.reserve(uploads.size());
  for (const Upload& upload : uploads) all.push_back(upload.path);
  return all.empty() ? std::vector{source} : all;
}

void name_submissions(std::vector<Submission>& submissions) {
  for (std::size_t depth = 0;; ++depth) {
    std::map<std::string, std::size_t> uses;
    for (const Submission& submission : submissions) ++uses[submission.name];
    if (depth > 0 && uses.size() == submissions.size()) return;
    for (Submission& submission : submissions) {
      if (depth == 0 || uses[submission.name] > 1) submission.name = tail_of(submission.source, depth);
    }
  }
}

std::uint64_t fingerprint_submission(const Submission& submission) {
  std::uint64_t sum = fingerprint(
      concat(submission.name, join(names_of(submission.uploads, &Upload::name), "/"), join(submission.notes, "")));
  for (const Path& source : submission.paths()) {
    for (const fs::directory_entry& entry : entries_of_submission(source)) {
      const fs::file_status status = entry.symlink_status();
      sum = fingerprint(
          concat(entry.path().lexically_relative(source).string(), ' ', static_cast<int>(status.permissions())), sum);
      if (fs::is_symlink(status)) sum = fingerprint(fs::read_symlink(entry).string(), sum);
      if (fs::is_regular_file(status)) sum = fingerprint_file(entry, sum);
    }
  }
  return sum;
}

}  // namespace assay
