#include "conformance/grade/roster.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "conformance/common/csv.hpp"
#include "conformance/results/score.hpp"

namespace assay {
namespace {

/// The same for "Lee, Kim", "Kim Lee" and Canvas's "leekim".
std::string name_key(std::string_view name, bool is_run_together) {
  static const Pattern word(R"([\pL\pN]+)");
  const std::string lower = reference::lower_case(name);
  const std::vector<std::string_view> found = word.find_all(lower);
  Words words(found.begin(), found.end());
  if (!is_run_together) std::ranges::sort(words);
  return join(words, "");
}

class Roster {
 public:
  Roster(std::string_view text, const std::string& file_name, const CourseSystems& systems)
      : file_{file_name}, table_(CsvTable::parse(text, file_name)) {
    for (; head_ < std::min<std::size_t>(table_.rows.size(), 5); ++head_) {
      const auto fits = [&](const GradebookScheme& scheme) {
        return std::ranges::all_of(scheme.columns,
                                   [&](const std::string& name) { return column_of(name).has_value(); });
      };
      const auto found = std::ranges::find_if(systems.gradebooks, fits);
      if (found == systems.gradebooks.end()) continue;
      scheme_ = &*found;
      for (std::size_t row = head_ + 1; row < table_.rows.size(); ++row) {
        const std::string name = name_in(row);
        if (!name.empty() && name == scheme_->points_row) points_row_ = row;
        if (!name.empty() && name != scheme_->points_row && !contains(scheme_->no_students, name))
          students_.push_back(row);
      }
      return;
    }
    Words choices;
    for (const GradebookScheme& scheme : systems.gradebooks)
      choices.push_back(concat(join(scheme.columns, ", "), " (", scheme.name, ')'));
    file_.fail("this is no gradebook that Assay knows; one has the columns " + join(choices, "; or "));
  }

  FilledRoster fill(const std::string& wanted, const Marks& marks) {
    const std::size_t column = choose_column(wanted, marks);
    const double possible = points_possible(column).value_or(marks.most_points());
    std::map<std::size_t, const StudentMark*> filled;
    Words strangers;
    Words unfinished;
    for (const StudentMark& student : marks.students) {
      const std::optional<std::size_t> row = row_of(student);
      if (!row) strangers.push_back(student.name);
      if (!row) continue;
      if (const auto [other, is_new] = filled.emplace(*row, &student); !is_new)
        file_.fail(concat("both ", other->second->name, " and ", student.name, " seem to be ", name_in(*row),
                          "; grade only one of them"));
      const std::optional<double> total = student.total();
      total ? set(*row, column, possible * Score{*total, marks.most_points()}.share())
            : unfinished.push_back(student.name);
    }
    if (filled.empty()) file_.fail(concat("it has none of the students, such as ", marks.students.front().name));

    Words absent;
    for (const std::size_t row : students_) {
      if (!filled.contains(row)) absent.push_back(printable(name_in(row)));
    }
    Words notes{concat("Put ", count_of(filled.size() - unfinished.size(), "mark"), ", out of ",
                       points_text(possible, 0), ", into the column ", quote(table_.rows[head_].text(column)), " for ",
                       scheme_->name, '.')};
    for (const auto& [names, sentence] :
         {std::pair(&absent, "In the gradebook, but not graded, so left as they were: "),
          {&strangers, "Graded, but not found in the gradebook: "},
          {&unfinished, "Unfinished, so left as they were: "}}) {
      if (!names->empty()) notes.push_back(concat(sentence, join(*names, "; "), '.'));
    }
    return {table_.write(), notes};
  }

 private:
  std::optional<std::size_t> column_of(std::string_view name) const {
    const CsvTable::Row& head = table_.rows[head_];
    for (std::size_t column = 0; column < head.cells.size() && !name.empty(); ++column) {
      if (reference::lower_case(head.text(column)) == reference::lower_case(name)) return column;
    }
    return std::nullopt;
  }

  std::string cell(std::size_t row, std::string_view name) const {
    const std::optional<std::size_t> column = column_of(name);
    return column ? table_.rows[row].text(*column) : "";
  }

  std::string name_in(std::size_t row) const {
    Words parts;
    for (const std::string& name : scheme_->names) parts.push_back(cell(row, name));
    std::erase(parts, "");
    return join(parts, " ");
  }

  std::size_t choose_column(const std::string& wanted, const Marks& marks) {
    if (const std::optional<std::size_t> exact = column_of(wanted)) return *exact;
    std::vector<std::size_t> assignments;
    std::vector<std::size_t> fitting;
    Words names;
    for (std::size_t column = 0; column < table_.rows[head_].cells.size(); ++column) {
      const std::string name = table_.rows[head_].text(column);
      if (!scheme_->assignment.occurs_in(name)) continue;
      assignments.push_back(column);
      names.push_back(quote(name));
      const auto has_no_mark = [&](std::size_t row) { return contains(Words{"", "-"}, table_.rows[row].text(column)); };
      if (wanted.empty() ? std::ranges::all_of(students_, has_no_mark) : has_text(name, wanted + " ("))
        fitting.push_back(column);
    }
    if (fitting.size() == 1) return fitting.front();
    // A worksheet is of one assignment, and can take no other column.
    if (!scheme_->points_column.empty() && wanted.empty()) return assignments.front();
    if (!fitting.empty() || (wanted.empty() && !assignments.empty()) || !scheme_->points_column.empty())
      file_.fail(concat("say with --column which column gets the marks: ", some_of(names, 30),
                        scheme_->points_column.empty() ? "; another name makes a new one" : ""));

    const std::size_t column = table_.rows[head_].cells.size();
    for (std::size_t row = head_; row < table_.rows.size(); ++row) table_.rows[row].cells.resize(column + 1);
    table_.rows[head_].cells[column] = concat('"', replace_all(wanted.empty() ? "Marks" : wanted, "\"", "\"\""), '"');
    if (points_row_) set(*points_row_, column, marks.most_points());
    return column;
  }

  std::optional<double> points_possible(std::size_t column) {
    const std::string text = points_row_ ? table_.rows[*points_row_].text(column)
                                         : (students_.empty() ? "" : cell(students_.front(), scheme_->points_column));
    static const Pattern number(R"(^\d{1,7}(?:[.,]\d{1,2})?$)");
    has_decimal_comma_ = has_text(text, ",");
    const double points = number.occurs_in(text) ? std::stod(replace_all(text, ",", ".")) : 0;
    return points > 0 ? std::optional(points) : std::nullopt;
  }

  void set(std::size_t row, std::size_t column, double points) {
    Words& cells = table_.rows[row].cells;
    if (cells.size() <= column) cells.resize(column + 1);
    const std::string text = fmt::format("{:.2f}", points);
    cells[column] = has_decimal_comma_ ? concat('"', replace_all(text, ".", ","), '"') : text;
  }

  std::optional<std::size_t> only_row(const std::function<bool(std::size_t)>& fits) const {
    return std::ranges::count_if(students_, fits) == 1 ? std::optional(*std::ranges::find_if(students_, fits))
                                                       : std::nullopt;
  }

  /// By the system's own id, or else by an id of the institution's, or else by a name that only one student has.
  std::optional<std::size_t> row_of(const StudentMark& mark) const {
    const Student& student = (*std::ranges::find_if(mark.work, std::identity()))->student;
    const std::string name = student.name.empty() ? mark.name : student.name;
    const auto has_name = [&](std::size_t row) {
      return name_key(name_in(row), false) == name_key(name, false) ||
             name_key(name_in(row), true) == name_key(name, true);
    };
    const bool is_own = student.system == scheme_->name && !scheme_->own_id.empty();
    const auto by_id = only_row([&](std::size_t row) {
      const std::string id = cell(row, scheme_->own_id);
      const auto is_it = [&](const Implementation* work) {
        return work != nullptr && id.substr(id.find_last_not_of("0123456789") + 1) == work->student.id;
      };
      return is_own && std::ranges::any_of(mark.work, is_it) && (student.id_lasts || has_name(row));
    });
    if (by_id || (is_own && student.id_lasts)) return by_id;

    std::set<std::string> ids{
        reference::lower_case(student.email),
        reference::lower_case(student.system.empty() ? mark.name : (student.id_lasts ? student.id : ""))};
    ids.erase("");
    const auto by_other_id = only_row([&](std::size_t row) {
      return std::ranges::any_of(scheme_->ids, [&](const std::string& column) {
        const std::string id = reference::lower_case(cell(row, column));
        return ids.contains(id) || ids.contains(id.substr(0, id.find('@')));
      });
    });
    return by_other_id ? by_other_id : only_row(has_name);
  }

  FilePlace file_;
  CsvTable table_;
  std::size_t head_ = 0;
  const GradebookScheme* scheme_ = nullptr;
  std::optional<std::size_t> points_row_;
  std::vector<std::size_t> students_;
  bool has_decimal_comma_ = false;
};

}  // namespace

FilledRoster fill_roster(std::string_view text, const std::string& file_name, const std::string& column,
                         const Marks& marks, const CourseSystems& systems) {
  return Roster(text, file_name, systems).fill(column, marks);
}

}  // namespace assay
