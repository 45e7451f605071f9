#pragma once

#include <string>
#include <vector>

#include "conformance/common/files.hpp"

namespace assay {

struct Submission {
  Path source;       ///< A folder, an archive or a single file.
  std::string name;  ///< Unique in the class: its own name, with as many of its parents' as that takes.
};

/// A missing path is an Error. The `reports` folder of an earlier run is no submission.
std::vector<Submission> find_submissions(const std::vector<Path>& paths, const Path& reports);

/// Changes when any name, content or permission in it does.
std::uint64_t fingerprint_submission(const Path& source);

}  // namespace assay
