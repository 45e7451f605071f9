#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "conformance/common/files.hpp"

namespace assay {

constexpr std::size_t max_submission_bytes = 512 * mebibyte;

struct Submission {
  Path folder;
  std::string name;       ///< Unique in the class: the folder's name, with as many of its parents' as that takes.
  std::string file_stem;  ///< Unique too, and safe in a file's name.
};

/// `left_out` is told of each path that is a plain file. A missing path, or no folder at all, is an Error.
/// The `reports` folder of an earlier run is no submission.
std::vector<Submission> find_submissions(const std::vector<Path>& paths, const Path& reports,
                                         const std::function<void(const Path&)>& left_out);

/// Changes when any name, content or permission in the folder does.
std::uint64_t fingerprint_folder(const Path& folder);

/// Copies folders, plain files and links, the links as they are. One that is too large or unreadable is an Error.
void copy_submission(const Path& from, const Path& to);

}  // namespace assay
