#include "conformance/report/marks/marks_formats.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "conformance/report/class/score_table.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/common/spreadsheet.hpp"
#include "conformance/report/implementation/implementation_report.hpp"
#include "conformance/results/students_view.hpp"

namespace assay {
namespace {

std::string figure(std::optional<double> points) { return points ? fmt::format("{}", rounded(*points)) : ""; }

std::vector<Words> table_of(const Marks& marks) {
  Words head{"submission", "mark", "out of"};
  for (const MarkedStage& stage : marks.stages) head.push_back(concat(stage.name, " (", figure(stage.points), ')'));
  head.emplace_back("notes");
  std::vector<Words> rows{head};
  for (const StudentMark& student : marks.students) {
    Words& row = rows.emplace_back(Words{student.name, figure(student.total()), figure(marks.most_points())});
    std::ranges::transform(student.points, std::back_inserter(row), figure);
    row.push_back(marks.remarks_on(student));
  }
  return rows;
}

std::string marks_text(const Marks& marks, const ReportOptions& options) {
  constexpr std::size_t most_rows = 40;
  if (marks.students.size() > most_rows && !options.every_failure) {
    std::vector<double> shares;
    Words noted;
    for (const StudentMark& student : marks.students) {
      if (const std::optional<double> total = student.total())
        shares.push_back(Score{*total, marks.most_points()}.share());
      if (!marks.remarks_on(student).empty()) noted.push_back(student.name);
    }
    return concat(count_of(marks.students.size(), "student"), ". ", describe_spread(shares), '\n',
                  noted.empty()
                      ? ""
                      : wrapped(concat("A stage is missing, untested or unfinished for: ", some_of(noted), '.'), 2),
                  "--verbose shows every mark.\n");
  }
  const std::vector<Words> rows = table_of(marks);
  std::vector<std::size_t> widths(rows.front().size() - 1);
  for (const Words& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column)
      widths[column] = std::max(widths[column], width_of(row[column]));
  }
  std::string text;
  for (const Words& row : rows) {
    std::string line = fit(row.front(), widths.front());
    for (std::size_t column = 1; column < widths.size(); ++column) line += align_right(row[column], widths[column] + 2);
    if (!row.back().empty()) line += "  " + row.back();
    text += (text.empty() ? options.palette.bold(line) : line) + '\n';
  }
  return text;
}

std::string marks_csv(const Marks& marks, const ReportOptions& /*options*/) {
  std::string text;
  for (const Words& row : table_of(marks)) text += csv_row(row);
  return text;
}

std::string marks_excel(const Marks& marks, const ReportOptions& /*options*/) {
  return excel_table(table_of(marks), {0});
}

/// A test for each stage of each student. Only one student's report has a score of its own.
std::string marks_gradescope(const Marks& marks, const ReportOptions& /*options*/) {
  nlohmann::ordered_json report{{"output_format", "text"}, {"tests", nlohmann::ordered_json::array()}};
  const bool is_one = marks.students.size() == 1;
  for (const StudentMark& student : marks.students) {
    const std::optional<double> total = student.total();
    if (!total) continue;
    if (is_one) report["score"] = rounded(*total);
    for (std::size_t column = 0; column < marks.stages.size(); ++column) {
      const MarkedStage& stage = marks.stages[column];
      std::string output;
      if (is_one) {
        const Results shown = for_students(stage.results);
        const ImplementationReport view(shown, shown.implementations.front());
        output = view.overview();
        for (const Cause& cause : view.implementation.causes) output += '\n' + view.proofs(cause);
      }
      report["tests"].push_back({{"name", is_one ? stage.name : concat(student.name, ": ", stage.name)},
                                 {"score", rounded(student.points[column].value_or(0))},
                                 {"max_score", stage.points},
                                 {"output", excerpt(output, 50'000)},
                                 {"name_format", "text"},
                                 {"output_format", "text"}});
    }
  }
  return report.dump(1) + '\n';
}

}  // namespace

const std::vector<Format<Marks>>& marks_formats() {
  static const std::vector<Format<Marks>> formats{{"text", defused<marks_text, bracket_in_text>},
                                                  {"csv", defused<marks_csv, bracket_in_text>},
                                                  {"excel", defused<marks_excel, bracket_in_text>},
                                                  {"gradescope", defused<marks_gradescope, bracket_in_json>}};
  return formats;
}

}  // namespace assay
