#pragma once

#include "conformance/common/files.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// A file or a folder that a student uploaded, and the name that it had before the course system changed it.
struct Upload {
  Path path;
  std::string name;
};

struct Submission {
  Path
      source;  ///< A folder, an archive or a single file. For one of a download, a path that only tells it from others.
  std::string name;             ///< Unique in the class.
  std::vector<Upload> uploads;  ///< If it comes from a download.
  Student student;
  Words notes;

  /// Where its files really are.
  std::vector<Path> paths() const;
};

/// Names each by its path, with as many of its parents as it takes to tell it from the others.
void name_submissions(std::vector<Submission>& submissions);

/// Changes when any name, content or permission in it does.
std::uint64_t fingerprint_submission(const Submission& submission);

}  // namespace assay
