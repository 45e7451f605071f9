#pragma once

#include <list>

#include "conformance/grade/course_systems.hpp"
#include "conformance/grade/submission.hpp"
#include "conformance/process/folders.hpp"

namespace assay {

/// The submissions that the arguments of `assay grade` stand for. Each argument is a submission, a course system's
/// download, or a part of one.
class ClassList {
 public:
  /// A missing path is an Error. The `reports` folder of an earlier run is no submission.
  ClassList(const std::vector<Path>& arguments, const Path& reports, const CourseSystems& systems,
            const std::string& commands);

  const std::vector<Submission>& submissions() const { return submissions_; }

  /// Sentences on what was recognised, and what was passed over.
  const Words& notes() const { return notes_; }

  /// Every place that holds some student's work.
  const std::vector<Path>& places() const { return places_; }

 private:
  /// The entries of a whole download; none if this is something else.
  std::vector<Path> open_download(const Path& source, const CourseSystems& systems);

  std::list<TemporaryFolder> unpacked_;
  std::vector<Submission> submissions_;
  std::vector<Path> places_;
  Words notes_;
};

}  // namespace assay
