#include "conformance/report/marks/marks_pages.hpp"

#include "conformance/report/class/score_table.hpp"
#include "conformance/report/common/format.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/implementation/html_implementation.hpp"
#include "conformance/results/students_view.hpp"

namespace assay {
namespace {

/// A stage goes by the name of its folder or file, without the instructor's path to it.
std::string title_of(const MarkedStage& stage) {
  Path path = Path(stage.name).lexically_normal();
  if (!path.has_filename() || path.filename() == "results.json") path = path.parent_path();
  return path.extension() == ".json" ? path.stem() : path.filename();
}

std::string student_page(const Marks& marks, const StudentMark& student, std::vector<Results>& blanks) {
  html::List stages;
  for (std::size_t column = 0; column < marks.stages.size(); ++column) {
    const MarkedStage& stage = marks.stages[column];
    const std::optional<double> points = student.points[column];
    const std::string anchor = concat('s', column + 1, '-');
    html::Markup sections;
    if (const Implementation* work = student.work[column]) {
      blanks[column].implementations = {*work};
      sections = feedback_sections(for_students(blanks[column]), anchor, stage.points);
    }
    stages.push_back(
        {{"anchor", anchor},
         {"title", title_of(stage)},
         {"sections", std::move(sections)},
         {"points",
          points ? concat(points_text(*points, stage.points), " of ", points_text(stage.points, 0)) : "No mark yet"}});
  }
  const std::optional<double> total = student.total();
  return html::page(
      student.name + ": marks",
      html::render("student", {{"name", student.name},
                               {"mark", total ? describe_points({*total, marks.most_points()}) : "No mark yet"},
                               {"stages", std::move(stages)}}));
}

}  // namespace

std::map<std::string, std::string> marks_pages(const Marks& marks) {
  std::vector<Results> blanks;
  for (const MarkedStage& stage : marks.stages) blanks.emplace_back(stage.results).implementations.clear();

  std::map<std::string, std::string> pages;
  std::vector<ScoreRow> rows;
  Words stems;
  for (const StudentMark& student : marks.students) {
    const std::string path =
        concat("feedback/", stems.emplace_back(unused_name(safe_stem(student.name), stems)), ".html");
    pages[path] = defuse_log_commands(student_page(marks, student, blanks), bracket_in_markup);
    const std::optional<double> total = student.total();
    rows.push_back({student.name, path, total ? std::optional(Score{*total, marks.most_points()}) : std::nullopt,
                    marks.remarks_on(student)});
  }
  Words stages;
  for (const MarkedStage& stage : marks.stages)
    stages.push_back(concat(title_of(stage), " (", points_text(stage.points, 0), ')'));
  pages["index.html"] = html::page(
      "Marks", html::render("marks", {{"stages", join(stages, ", ")}, {"scores", score_table(std::move(rows))}}));
  return pages;
}

}  // namespace assay
