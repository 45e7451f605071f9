#pragma once

#include <functional>
#include <optional>

#include "conformance/process/folders.hpp"
#include "conformance/process/job.hpp"

namespace assay {

/// The files of the folder where a command was typed, for a command that works only beside them. Each case gets its own
/// copy of the small entries. The large ones are copied once, and each case gets a link to that copy.
class OriginCopy {
 public:
  /// It leaves out what `is_test` names. In a sandbox, where the folder is read-only, links may lead to the folder
  /// itself.
  OriginCopy(Path origin, const std::function<bool(const Path&)>& is_test, bool is_read_only);

  const OriginFiles& files() const { return files_; }

  /// The entries that were left out for their size.
  const Words& too_large() const { return too_large_; }

 private:
  OriginFiles files_;
  Words too_large_;
  std::optional<TemporaryFolder> copy_;
};

}  // namespace assay
