#include "reference/core/command.hpp"

#include <array>

#include <boost/test/unit_test.hpp>
#include <fcntl.h>
#include <unistd.h>

#include "reference/core/text.hpp"
#include "tests/reference/core/sandbox.hpp"

namespace assay::reference {
namespace {

/// Prints its settings and its program, and then fails at any `!`.
class Echo final : public Interpreter {
 public:
  Echo()
      : Interpreter({"echo",
                     {{.name = "run", .flags = {"-v"}}, {.name = "script", .text_flag = "-e", .takes_operands = true}},
                     {"loud"}}) {}

  void execute(const Source& source, Session& session) const override {
    session.host.write(concat(session.dialect, '|', join(session.operands, ","), '|', source.text()));
    if (has_any(source.text(), "!")) reject(Phase::Dynamic, "1.bang", source.text().find('!'), "bang");
  }
};

}  // namespace

struct CommandFixture : test::Sandbox {
  /// With `output` as standard output, or with that closed for -1.
  int run_into(int output, const std::vector<std::string>& words) const {
    const test::Redirection input(0, path("input"));
    const test::Redirection errors(2, write("errors", ""));
    const test::Redirection redirected(1, output);
    return static_cast<int>(run_command(Echo(), words));
  }

  int run(const std::vector<std::string>& words) const {
    return run_into(open(write("output", "").c_str(), O_WRONLY), words);
  }

  bool complains(std::string_view part) const { return find_text(read("errors"), part) != std::string::npos; }

  std::string program = write("program", "text");
};

BOOST_FIXTURE_TEST_SUITE(command, CommandFixture)

BOOST_AUTO_TEST_CASE(flags_stand_anywhere) {
  BOOST_TEST(run({"run", program, "-v", "--dialect", "loud"}) == 0);
  BOOST_TEST(read("output") == "loud||text");
  BOOST_TEST(run({"run", "--dialect=default", program}) == 0);
  BOOST_TEST(read("output") == "||text");
}

BOOST_AUTO_TEST_CASE(the_program_may_be_standard_input_or_an_argument) {
  write("input", "piped");
  BOOST_TEST(run({"run"}) == 0);
  BOOST_TEST(read("output") == "||piped");
  BOOST_TEST(run({"script", "-e", "-x", "a", "b"}) == 0);
  BOOST_TEST(read("output") == "|a,b|-x");
}

BOOST_AUTO_TEST_CASE(a_faulty_command_line_gets_the_choices) {
  using Words = std::vector<std::string>;
  for (const auto& [words, complaint] : std::vector<std::pair<Words, std::string>>{
           {{}, "no stage is named; the choices are\n  assay-ref echo run [--dialect loud] [-v] [FILE]\n"},
           {{"walk"}, "unknown stage 'walk'"},
           {{"run", "--dialect"}, "--dialect needs a name"},
           {{"run", "--dialect", "soft"}, "unknown dialect 'soft'"},
           {{"run", "-x", program}, "unknown flag '-x'; run takes -v, --dialect"},
           {{"run", program, "more"}, "'more' would be a second program"},
           {{"script", "-e"}, "-e needs the program's text"}}) {
    BOOST_TEST(run(words) == 64);
    BOOST_TEST(complains(complaint), read("errors"));
    BOOST_TEST(read("output") == "");
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_read_gets_the_reason) {
  BOOST_TEST(run({"run", path("missing")}) == 66);
  BOOST_TEST(complains("No such file or directory"));
  BOOST_TEST(run({"run", path(".")}) == 66);
  BOOST_TEST(complains("Is a directory"));
  std::filesystem::resize_file(program, max_source_bytes + 1);
  BOOST_TEST(run({"run", program}) == 66);
  BOOST_TEST(complains("larger than the limit of 64 MiB"));
}

BOOST_AUTO_TEST_CASE(output_is_flushed_before_an_error) {
  BOOST_TEST(run({"run", write("program", "a!")}) == 70);
  BOOST_TEST(read("output") == "||a!");
  BOOST_TEST(read("errors") == program + ":1:2: dynamic error: bang [rule 1]\na!\n ^\n");
}

BOOST_AUTO_TEST_CASE(output_that_is_closed_full_or_unread_is_an_error_and_no_crash) {
  BOOST_TEST(run_into(-1, {"run", program}) == 70);
  BOOST_TEST(complains("cannot write to standard output: Bad file descriptor"));
  BOOST_TEST(run_into(open("/dev/full", O_WRONLY), {"run", program}) == 70);
  BOOST_TEST(complains("No space left on device"));

  std::array<int, 2> ends{};
  BOOST_TEST_REQUIRE(pipe(ends.data()) == 0);
  close(ends[0]);
  BOOST_TEST(run_into(ends[1], {"run", program}) == 70);
  BOOST_TEST(complains("Broken pipe"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
