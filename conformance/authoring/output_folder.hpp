#pragma once

#include "conformance/common/files.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// The last part of a folder's whole path, also for "." and "tests/".
std::string folder_name(const Path& folder);

/// Throws an Error if `file` cannot be written, or if it exists and `may_replace` is false.
void check_replaceable(const Path& file, bool may_replace);

/// Writes `files` beneath `folder`, and touches no others there. A refusal or a full disk leaves the folder as it was.
void write_folder(const Path& folder, const Files& files, bool may_replace);

}  // namespace assay
