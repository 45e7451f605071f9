#pragma once

#include "conformance/grade/course_systems.hpp"
#include "conformance/grade/submission.hpp"

namespace assay {

/// An entry of a download, or an argument that may be one.
struct DownloadEntry {
  Path path;
  Path home;  ///< The folder or the archive that it came in.
};

/// The scheme that most of these names fit; null if there is none.
const DownloadScheme* scheme_of(const Words& names, const CourseSystems& systems);

struct SortedDownload {
  std::vector<Submission> submissions;  ///< One for each student, in order of their names.
  std::vector<DownloadEntry> others;    ///< Those that do not fit the scheme.
  Words without_files;                  ///< Students who have only a receipt or a typed comment.
};

/// Joins each student's files of their last attempt, under the names that they were uploaded with. `commands` is the
/// text of the instructor's commands, which may name a file.
SortedDownload sort_download(const std::vector<DownloadEntry>& entries, const DownloadScheme& scheme,
                             const std::string& commands);

}  // namespace assay
