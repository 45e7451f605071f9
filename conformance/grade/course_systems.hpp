#pragma once

#include "conformance/common/files.hpp"
#include "conformance/common/pattern.hpp"

namespace assay {

/// How a course system names the entries of its download. Its regexes have the groups student, id, owner (what one
/// student's entries share, if that is not the first two), late, attempt, order (of uploading) and file.
struct DownloadScheme {
  std::string name;
  bool id_lasts = false;
  std::vector<Pattern> entries;
  std::vector<Pattern> receipts;
  Pattern receipt_text;
  Pattern copy_suffix;  ///< Its group is what a second upload of a name gets.
  std::string row;
  std::map<std::string, std::string> metadata;  ///< A YAML file's name, and its keys.
};

/// The columns of a gradebook that a course system exports.
struct GradebookScheme {
  std::string name;
  Words columns;  ///< By which it is recognised.
  Words names;
  std::string own_id;  ///< Has the id that the same system's download has.
  Words ids;
  Pattern assignment;
  std::string points_row;
  std::string points_column;
  Words no_students;
};

struct CourseSystems {
  std::vector<DownloadScheme> downloads;
  std::vector<GradebookScheme> gradebooks;
};

CourseSystems read_course_systems(const Path& file);

}  // namespace assay
