#include "conformance/results/marks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "conformance/common/error.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

/// Earlier releases saved a score and not its weights; the first saved neither.
double share_earned(const Results& results, const Implementation& work) {
  if (work.saved_score) return *work.saved_score;
  const Summary summary = summarise(results, work);
  return Scorecard(results, work, summary).total().share();
}

/// The names that several students have, in a system whose ids change with the assignment.
std::set<std::string> names_of_namesakes(const std::vector<MarkedStage>& stages) {
  std::set<std::string> namesakes;
  for (const MarkedStage& stage : stages) {
    std::set<std::string> seen;
    for (const Implementation& work : stage.results.implementations) {
      if (!work.student.id_lasts && !work.student.name.empty() && !seen.insert(work.student.name).second)
        namesakes.insert(work.student.name);
    }
  }
  return namesakes;
}

/// What the rows of one student have in common, and the name to show for it.
std::pair<std::string, std::string> student_of(const Implementation& work, const Pattern& student_in_name,
                                               const std::set<std::string>& namesakes) {
  const Student& student = work.student;
  const std::vector<std::string_view> found = student_in_name.find_all(work.name);
  if (!found.empty() && !found.front().empty()) return {printable(found.front()), printable(found.front())};
  if (student.id_lasts && !student.id.empty()) return {concat(student.system, '\n', student.id), work.name};
  if (!student.name.empty()) {
    const std::string name = namesakes.contains(student.name) ? work.name : student.name;
    return {name, name};
  }
  if (student_in_name.empty()) return {work.name, work.name};
  throw Error(concat("--student finds nothing in the name ", work.name));
}

}  // namespace

std::optional<double> StudentMark::total() const {
  double sum = 0;
  for (const std::optional<double>& part : points) {
    if (!part) return std::nullopt;
    sum += *part;
  }
  return sum;
}

Marks::Marks(std::vector<MarkedStage> marked, const Pattern& student_in_name) : stages(std::move(marked)) {
  const bool is_one_student = std::ranges::all_of(stages, [](const MarkedStage& stage) {
    return !stage.is_of_a_class && stage.results.implementations.size() == 1;
  });
  const std::set<std::string> namesakes = names_of_namesakes(stages);
  std::map<std::string, std::size_t> rows;
  for (std::size_t column = 0; column < stages.size(); ++column) {
    const MarkedStage& stage = stages[column];
    for (const Implementation& work : stage.results.implementations) {
      const auto [key, name] = student_of(work, student_in_name, namesakes);
      const auto [row, is_new] = rows.emplace(is_one_student ? "" : key, students.size());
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
          work.unfinished ? std::nullopt : std::optional(stage.points * share_earned(stage.results, work));
    }
  }
  if (std::ranges::all_of(students, [](const StudentMark& student) { return contains(student.work, nullptr); })) {
    throw Error(concat("no name is in every stage, as with ", students.front().name, " and ", students.back().name,
                       "; say with --student which part of a name tells one student from all others"));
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
  if (const auto any = std::ranges::find_if(student.work, std::identity());
      !remarks.empty() && !(*any)->student.id_lasts && !(*any)->student.name.empty() &&
      (*any)->student.name != student.name)
    remarks.emplace_back("Another student has this name, and the download does not say whose each stage is.");
  return join(remarks, " ");
}

}  // namespace assay
