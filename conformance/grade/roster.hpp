#pragma once

#include "conformance/grade/course_systems.hpp"
#include "conformance/results/marks.hpp"

namespace assay {

struct FilledRoster {
  std::string text;
  Words notes;  ///< Sentences: the column and its scale, and the students who are on one side only.
};

/// Puts the marks into one column of a gradebook that a course system exported, and leaves every other cell as it is.
/// With no `column`, it takes the only assignment that has no marks yet. Any doubt about the column is an Error.
FilledRoster fill_roster(std::string_view text, const std::string& file_name, const std::string& column,
                         const Marks& marks, const CourseSystems& systems);

}  // namespace assay
