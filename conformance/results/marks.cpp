#include "conformance/results/marks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "conformance/common/error.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

double rounded(double points) { return std::round(points * 1e4) / 1e4; }

/// The first release saved no score.
double share_earned(const Results& results, const Implementation& work) {
  if (work.saved_score) return *work.saved_score;
  const Summary summary = summarise(results, work);
  return Scorecard(results, work, summary).total({}).share();
}

std::string student_of(const std::string& name, const Pattern& student_in_name) {
  if (student_in_name.empty()) return name;
  const std::vector<std::string_view> found = student_in_name.find_all(name);
  if (found.empty() || found.front().empty()) throw Error(concat("--student finds nothing in the name ", name));
  return printable(found.front());
}

}  // namespace

std::optional<double> StudentMark::total() const {
  double sum = 0;
  for (const std::optional<double>& part : points) {
    if (!part) return std::nullopt;
    sum += *part;
  }
  return rounded(sum);
}

Marks::Marks(std::vector<MarkedStage> marked, const Pattern& student_in_name) : stages(std::move(marked)) {
  const bool is_one_student = std::ranges::all_of(stages, [](const MarkedStage& stage) {
    return !stage.is_of_a_class && stage.results.implementations.size() == 1;
  });
  std::map<std::string, std::size_t> rows;
  for (std::size_t column = 0; column < stages.size(); ++column) {
    const MarkedStage& stage = stages[column];
    for (const Implementation& work : stage.results.implementations) {
      const std::string name = student_of(work.name, student_in_name);
      const auto [row, is_new] = rows.emplace(is_one_student ? "" : name, students.size());
      if (is_new)
        students.push_back({name, std::vector<const Implementation*>(stages.size()),
                            std::vector<std::optional<double>>(stages.size(), 0)});
      StudentMark& student = students[row->second];
      if (student.work[column] != nullptr) {
        throw Error(concat("in ", stage.name, ", both ", student.work[column]->name, " and ", work.name, " are by ",
                           name, "; grade only one of them"));
      }
      student.work[column] = &work;
      student.points[column] =
          work.unfinished ? std::nullopt : std::optional(rounded(stage.points * share_earned(stage.results, work)));
    }
  }
  if (std::ranges::all_of(students, [](const StudentMark& student) { return contains(student.work, nullptr); })) {
    throw Error(concat("no name is in every stage, as with ", students.front().name, " and ", students.back().name,
                       "; say which part of a name is the student's, such as --student '^[^_]+'"));
  }
}

double Marks::most_points() const {
  double sum = 0;
  for (const MarkedStage& stage : stages) sum += stage.points;
  return rounded(sum);
}

std::string Marks::remarks_on(const StudentMark& student) const {
  Words remarks;
  for (std::size_t column = 0; column < stages.size(); ++column) {
    const Implementation* work = student.work[column];
    if (work == nullptr) {
      remarks.push_back(concat("No submission of this name for ", stages[column].name, '.'));
    } else if (work->unfinished || !work->problem.empty()) {
      remarks.push_back(concat(work->unfinished ? "Unfinished: " : "Not tested: ", stages[column].name, '.'));
    }
  }
  return join(remarks, " ");
}

}  // namespace assay
