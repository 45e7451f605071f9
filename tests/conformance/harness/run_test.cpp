// Probing and running, on implementations that are functions.
#include "conformance/run/runner.hpp"
#include "conformance/subject/command.hpp"
#include "tests/conformance/harness/toy.hpp"
#include "tests/support/property.hpp"

namespace assay {
namespace {

using Behaviour = std::function<Observation(std::string_view program, const Profile&)>;

class FunctionSubject final : public Subject {
 public:
  explicit FunctionSubject(Behaviour behaviour) : behaviour_(std::move(behaviour)) {}

  Observation observe(const Case& given, const Profile& profile, double /*seconds*/) const override {
    return behaviour_(given.program(), profile);
  }
  std::string command_line(const Case& /*given*/, const Profile& /*profile*/) const override { return "function"; }

 private:
  Behaviour behaviour_;
};

/// `say X` prints X, `rest` does nothing, and all else is refused.
Observation interpret(std::string_view program, const Profile& /*profile*/) {
  if (program.starts_with("say ")) return {.output = concat(program.substr(4), '\n')};
  return program == "rest" ? Observation() : Observation{.status = 1, .errors = "error: unknown statement\n"};
}

struct ToyRun {
  ToyRun(const std::string& cases, Behaviour behaviour) : suite(parse_cases(cases, "1.toml", test::toy_language())) {
    FunctionSubject subject(std::move(behaviour));
    calibration = calibrate(subject, choose_probes(suite, setting), setting, {});
    outcome = run_plan(make_plan(suite, definitions_of(suite, setting), setting), subject, calibration, {});
  }

  Words verdict_names() const {
    Words names;
    for (const CaseResult& result : outcome.cases) names.emplace_back(verdicts.of(result.verdict));
    return names;
  }

  Setting setting = test::toy_setting();
  Suite suite;
  Calibration calibration;
  Implementation outcome;
};

const std::string silent_case = "[[case]]\nname = 'rest'\nprogram = 'rest'\n";
const std::string speaking_cases = R"(
[[case]]
name = "one"
program = "say 1"
stdout = "1\n"
[[case]]
name = "two"
program = "say 22"
stdout = "22\n"
[[case]]
name = "bad"
program = "shout"
error = "static"
)";

}  // namespace

BOOST_AUTO_TEST_SUITE(running)

BOOST_AUTO_TEST_CASE(a_right_implementation_passes) {
  BOOST_TEST(ToyRun(speaking_cases + silent_case, interpret).verdict_names() == Words(4, "pass"));
  BOOST_TEST(ToyRun(silent_case, interpret).verdict_names() == Words{"pass"});
}

BOOST_AUTO_TEST_CASE(silence_earns_nothing_unless_the_program_is_read) {
  const ToyRun run(silent_case, [](std::string_view, const Profile&) { return Observation(); });
  BOOST_TEST(!contains(run.verdict_names(), "pass"));
}

BOOST_AUTO_TEST_CASE(a_suite_that_seldom_prints_is_run_though_printing_fails) {
  std::string cases = speaking_cases;
  for (int number = 0; number < 60; ++number)
    cases += replace_all(silent_case, "name = 'rest'", concat("any_stdout = true\nname = 'r", number, '\''));
  const ToyRun run(cases, [](std::string_view program, const Profile& profile) {
    return interpret(program == "rest" ? program : "", profile);
  });
  BOOST_TEST(run.outcome.problem == "");
  BOOST_TEST(std::ranges::count(run.verdict_names(), "pass") >= 60);
}

BOOST_AUTO_TEST_CASE(refusing_everything_earns_nothing) {
  const ToyRun run(speaking_cases, [](std::string_view, const Profile& profile) { return interpret("", profile); });
  BOOST_TEST(!run.outcome.problem.empty());
  BOOST_TEST(!contains(run.verdict_names(), "pass"));
}

BOOST_AUTO_TEST_CASE(probes_find_how_a_program_is_passed) {
  const ToyRun run(speaking_cases, [](std::string_view program, const Profile& profile) {
    return interpret(profile.via == Via::StandardInput ? program : "rest", profile);
  });
  BOOST_TEST((run.calibration.profile.via == Via::StandardInput));
  BOOST_TEST(run.verdict_names() == Words(3, "pass"));
}

BOOST_AUTO_TEST_CASE(a_crash_is_never_learnt_as_a_way_to_report) {
  const ToyRun run(speaking_cases, [](std::string_view program, const Profile& profile) {
    return program == "shout" ? Observation{.ending = Ending::Signalled, .status = 11} : interpret(program, profile);
  });
  BOOST_TEST(run.verdict_names() == (Words{"pass", "pass", "crash"}));
}

BOOST_AUTO_TEST_CASE(a_flag_stays_beside_the_program_that_it_takes) {
  const Command command({"/bin/sh", "-f", "{}"}, "/");
  BOOST_TEST(*command.typed_words_for({"-x"}, "a.sh") == (Words{"/bin/sh", "-x", "-f", "a.sh"}));
  BOOST_TEST(Command(Words{"/bin/sh", "absent.py"}, Path("/")).would_take("absent.py"));
}

ASSAY_PROPERTY(a_shown_command_splits_into_its_words) {
  const Words words{"x" + test::any_text_from({"a", " ", "'", "\"", "\\", "$", "é"}), test::any_text_from({"b", " "})};
  RC_ASSERT(split_words(shell_command(words)) == words);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay
