#include <algorithm>
#include <charconv>

#include "conformance/authoring/output_folder.hpp"
#include "conformance/cause/causes.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subcommand.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/common/error.hpp"
#include "conformance/grade/roster.hpp"
#include "conformance/report/marks/marks_formats.hpp"
#include "conformance/report/marks/marks_pages.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

constexpr double most_points_for_a_stage = 1e6;
constexpr const char* mark_of_ours = ".assay-marks";

MarkedStage read_stage(const std::string& word) {
  std::error_code ignored;
  const std::size_t equals = std::filesystem::exists(word, ignored) ? std::string::npos : word.rfind('=');
  MarkedStage stage;
  if (equals != std::string::npos) {
    const auto [end, failure] = std::from_chars(word.data() + equals + 1, word.data() + word.size(), stage.points);
    if (failure != std::errc() || end != word.data() + word.size() ||
        !(stage.points >= 0 && stage.points <= most_points_for_a_stage)) {
      throw Error(concat("the points after = are a number from 0 to a million, not ", quote(word.substr(equals + 1))));
    }
  }
  const Path place = word.substr(0, equals);
  stage.results = read_results(std::filesystem::is_directory(place, ignored) ? place / "results.json" : place);
  if (stage.results.shard.count > 1)
    throw Error(concat(place.string(), " is one shard; merge it with the others by assay report"));
  assign_causes(stage.results);
  stage.name = printable(place.string());
  stage.is_of_a_class = std::filesystem::is_directory(place, ignored) ||
                        std::filesystem::is_directory(place.parent_path() / "finished", ignored);
  return stage;
}

class MarksSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {
        .name = "marks",
        .summary = "Give each student one mark over several stages, with weights",
        .details =
            "Each stage is graded apart, into an --out of its own. A student earns the share of a stage's points "
            "that is their score there. DIR gets index.html, and a page for each student in feedback/. It exits 1 if a "
            "mark is unfinished.\n\n"
            "  assay marks lexer=20 parser=30 interpreter=50 --report csv=marks.csv",
        .options = {
            {{"GRADES...", "", "A folder of grades or a file of JSON results, and =POINTS. Default: 1 point", &words_},
             {"--student", "PATTERN",
              "Finds the student in a submission's name, where that differs from stage to stage: its first "
              "group, or else all of it",
              &student_},
             {"--roster", "FILE",
              "A gradebook that Canvas or Moodle exported. DIR/gradebook.csv is the same with the marks filled in",
              &roster_},
             {"--column", "NAME",
              "The gradebook's column for the marks. Default: the only assignment that has none yet", &column_},
             {"--out", "DIR", "Where the pages go. Default: marks", &out_},
             {"--verbose", "", "Show every mark on the terminal, however large the class", &options_.every_failure},
             reports_.option()}}};
  }

  Exit run() override {
    std::vector<MarkedStage> stages;
    std::ranges::transform(words_, std::back_inserter(stages), read_stage);
    reports_.check();
    if (out_.empty()) throw Error("--out needs a folder's name");
    const Marks marks(std::move(stages), Pattern(student_));
    Files files = marks_pages(marks);
    Words notes;
    if (!roster_.empty()) {
      const std::string bytes = read_bytes(roster_);
      FilledRoster filled = fill_roster(decode_text(bytes, roster_), roster_, column_, marks,
                                        read_course_systems(shared_folder() / "spec/course-systems.toml"));
      files["gradebook.csv"] =
          concat(bytes.starts_with(reference::byte_order_mark) ? reference::byte_order_mark : "", filled.text);
      notes = std::move(filled.notes);
      notes.push_back(concat("Import this file: ", (Path(out_) / "gradebook.csv").string()));
    }
    const bool is_ours = std::filesystem::exists(Path(out_) / mark_of_ours);
    for (const auto& [name, content] : files) {
      if (!is_ours && std::filesystem::exists(Path(out_) / name))
        throw Error(concat((Path(out_) / name).string(),
                           " is not from assay marks, and would be replaced; choose another --out"));
    }
    files[mark_of_ours] = "";
    attempt_all({[&] { reports_.write(marks, options_); }, [&] { write_folder(out_, files, true); }});
    notes.push_back(concat("Pages: ", (Path(out_) / "index.html").string()));
    for (const std::string& note : notes) print(printable(note) + '\n', Outlet::Errors);
    return std::ranges::all_of(marks.students, [](const StudentMark& student) { return student.total().has_value(); })
               ? Exit::Success
               : Exit::Failure;
  }

 private:
  Words words_;
  std::string student_;
  std::string roster_;
  std::string column_;
  std::string out_ = "marks";
  ReportOptions options_;
  ReportRequests<Marks> reports_{marks_formats()};
};

}  // namespace

std::unique_ptr<Subcommand> marks_subcommand() { return std::make_unique<MarksSubcommand>(); }

}  // namespace assay
