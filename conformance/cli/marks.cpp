#include <algorithm>
#include <charconv>

#include "conformance/cause/causes.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/cli/subcommand.hpp"
#include "conformance/common/error.hpp"
#include "conformance/report/marks/marks_formats.hpp"

namespace assay {
namespace {

constexpr double most_points_for_a_stage = 1e6;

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
    return {.name = "marks",
            .summary = "Give each student one mark over several stages, with weights",
            .details =
                "Each stage is graded apart, into an --out of its own. A student earns the share of a stage's points "
                "that is their score there. It exits 1 if a mark is unfinished.\n\n"
                "  assay marks lexer=20 parser=30 interpreter=50 --report csv=marks.csv",
            .options = {{{"GRADES...", "",
                          "A folder of grades or a file of JSON results, and =POINTS. Default: 1 point", &words_},
                         {"--student", "PATTERN",
                          "Finds the student in a submission's name, where that differs from stage to stage: its first "
                          "group, or else all of it",
                          &student_},
                         reports_.option()}}};
  }

  Exit run() override {
    std::vector<MarkedStage> stages;
    std::ranges::transform(words_, std::back_inserter(stages), read_stage);
    reports_.check();
    const Marks marks(std::move(stages), Pattern(student_));
    reports_.write(marks, {});
    return std::ranges::all_of(marks.students, [](const StudentMark& student) { return student.total().has_value(); })
               ? Exit::Success
               : Exit::Failure;
  }

 private:
  Words words_;
  std::string student_;
  ReportRequests<Marks> reports_{marks_formats()};
};

}  // namespace

std::unique_ptr<Subcommand> marks_subcommand() { return std::make_unique<MarksSubcommand>(); }

}  // namespace assay
