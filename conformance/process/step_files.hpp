#pragma once

#include <map>
#include <optional>

#include "conformance/process/job.hpp"

namespace assay {

/// Tells the files that a job's steps have made from those that were there before, so that no old product stands in
/// for a new one.
class StepFiles {
 public:
  /// Looks at the folder before the first step. It keeps references to both arguments.
  StepFiles(const Job& job, const std::string& folder);

  /// The words to run: a file that an earlier step made wins over one of that name where the user stands. Nothing if no
  /// step has made a file, so that this one would run on the user's old files alone.
  std::optional<Words> words_of(const Step& step) const;

 private:
  using Stamps = std::map<std::string, std::pair<long, long>>;

  Stamps look() const;

  const Job& job_;
  const std::string& folder_;
  Stamps before_;
};

}  // namespace assay
