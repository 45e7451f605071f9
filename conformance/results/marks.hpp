#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/results/results.hpp"

namespace assay {

/// One run's part in a mark.
struct MarkedStage {
  std::string name;
  double points = 1;
  Results results;
};

struct StudentMark {
  std::string name;
  std::vector<const Implementation*> work;    ///< For each stage; null if nothing was handed in.
  std::vector<std::optional<double>> points;  ///< For each stage; nothing if its run is unfinished.

  /// Nothing while a stage is unfinished.
  std::optional<double> total() const;
};

/// One mark for each student over several stages. Students are matched by name, unless each stage has only one.
struct Marks {
  explicit Marks(std::vector<MarkedStage> marked);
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
