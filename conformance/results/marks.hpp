#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/common/pattern.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// One run's part in a mark.
struct MarkedStage {
  std::string name;
  double points = 1;
  Results results;
  bool is_of_a_class = false;  ///< Whether its names are students', and not those of programs.
};

struct StudentMark {
  std::string name;
  std::vector<const Implementation*> work;    ///< For each stage; null if nothing was handed in.
  std::vector<std::optional<double>> points;  ///< For each stage, not rounded; nothing if its run is unfinished.

  /// Nothing while a stage is unfinished.
  std::optional<double> total() const;
};

/// One mark for each student over several stages.
struct Marks {
  /// Students are matched by the course system's ids, or else by their submissions' names, or by what the pattern finds
  /// in those. Runs of one implementation each are all one student's. Names that cannot be matched are an Error.
  Marks(std::vector<MarkedStage> marked, const Pattern& student_in_name);
  Marks(const Marks&) = delete;
  Marks& operator=(const Marks&) = delete;
  ~Marks() = default;

  double most_points() const;

  /// "Unfinished: lex.", or an empty text.
  std::string remarks_on(const StudentMark& student) const;

  std::vector<MarkedStage> stages;
  std::vector<StudentMark> students;  ///< They point into the stages.
};

}  // namespace assay
