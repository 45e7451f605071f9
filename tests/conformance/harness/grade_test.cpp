#include "conformance/grade/class_list.hpp"
#include "conformance/grade/class_run.hpp"
#include "conformance/process/folders.hpp"
#include "tests/conformance/harness/toy.hpp"
#include "tests/support/property.hpp"

namespace assay {
namespace {

/// The number of uploads of each row, for a download with these files.
std::map<std::string, std::size_t> rows_for(const Words& files) {
  const TemporaryFolder folder(temporary_area());
  for (const std::string& name : files) write_whole(folder.path() / "download" / name, "print(1)\n");
  const ClassList list({folder.path() / "download"}, folder.path() / "grades",
                       read_course_systems(Path(ASSAY_SOURCE_DIR) / "spec/course-systems.toml"), "python3 main.py");
  std::map<std::string, std::size_t> rows;
  for (const Submission& submission : list.submissions()) rows[submission.name] = submission.uploads.size();
  return rows;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(grading)

BOOST_AUTO_TEST_CASE(a_students_files_are_joined_and_namesakes_are_not) {
  const std::map<std::string, std::size_t> wanted{{"team_11", 2}, {"team_12", 1}};
  BOOST_TEST((rows_for({"team_11_501_main.py", "team_11_502_lexer.py", "team_LATE_12_503_main.py"}) == wanted));
}

BOOST_AUTO_TEST_CASE(only_the_last_attempt_is_taken) {
  const std::map<std::string, std::size_t> wanted{{"s1", 1}, {"s2", 1}};
  BOOST_TEST((rows_for({"Lab_s1_attempt_2026-01-01-10-00-00_main.py", "Lab_s1_attempt_2026-01-01-10-00-00_old.py",
                        "Lab_s1_attempt_2026-01-02-10-00-00_main.py", "Lab_s2_attempt_2026-01-01-10-00-00_main.py"}) ==
              wanted));
}

BOOST_AUTO_TEST_CASE(no_output_goes_into_the_suite_or_a_submission) {
  const auto refusal = [](const Path& out, const Words& reports) {
    return test::error_of([&] { check_output_places(out, reports, "/course/tests", {"/course/class/a"}); });
  };
  BOOST_TEST(refusal("/course/grades", {"/course/all.csv"}).empty());
  BOOST_TEST(has_text(refusal("/course/tests/grades", {}), "inside the suite"));
  BOOST_TEST(has_text(refusal("/course/grades", {"/course/class/a/all.csv"}), "into the submission a"));
  BOOST_TEST(has_text(refusal("/course/grades", {"/course/grades/index.html"}), "two outputs"));
}

ASSAY_PROPERTY(any_name_makes_a_file_name_that_stays_in_its_folder) {
  const std::string stem = safe_stem(test::any_bytes());
  RC_ASSERT(stem.find_first_of(std::string_view("/.\0", 3)) == std::string::npos);
  RC_ASSERT(safe_stem(stem) == stem);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay
