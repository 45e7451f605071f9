#pragma once

#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"
#include "conformance/grade/submission.hpp"

namespace assay {

constexpr std::size_t max_submission_bytes = 512 * mebibyte;

/// What is left of a submission's limit on size, over all that is copied and unpacked for it.
class Room {
 public:
  Room() = default;
  explicit Room(std::uintmax_t limit) : limit_(limit) {}

  /// Throws an Error once there is none.
  void take(std::uintmax_t bytes);

  /// An empty file or folder costs a block too.
  void take_entry() { take(4096); }

 private:
  std::uintmax_t limit_ = max_submission_bytes;
  std::uintmax_t taken_ = 0;
};

/// A submission's private copy, and what was done to make it work.
struct Copy {
  Path top;
  Room room;
  Words notes;

  /// Notes "`what`: a, b." for some files in it, if there are any.
  void note(std::string_view what, const std::vector<Path>& files);
};

/// What a folder holds, in order, or else the one file. One that is too large is an Error.
std::vector<std::filesystem::directory_entry> entries_of_submission(const Path& source);

/// Copies folders and files, and unpacks an archive, into the new folder `top`. Links stay links.
Copy copy_submission(const Submission& submission, const Path& top);

/// Those at any depth, in order. It follows no link.
std::vector<Path> plain_files_in(const Path& folder);

}  // namespace assay
