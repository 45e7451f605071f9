#include "conformance/judge/judge.hpp"

#include <boost/test/unit_test.hpp>

#include "conformance/judge/profile_file.hpp"
#include "tests/conformance/harness/toy.hpp"

namespace assay::test {
namespace {

constexpr const char* marked_program = "print \"before\";\nfault here;\nprint \"after\";\n";

Observation exited(int status, std::string output, std::string errors = "") {
  return {Ending::Exited, status, std::move(output), std::move(errors)};
}

std::string_view verdict_for(const std::vector<Expectation>& expected, const Observation& seen,
                             const Profile& profile = {}, const Setting& setting = toy_setting()) {
  return verdicts.of(
      judge({.input = {.program = marked_program}, .expectations = expected}, seen, setting, profile).verdict);
}

const Expectation valid{"before\nafter\n"};
const Expectation syntax_error{"", Fault::Syntax};
const Expectation static_error{"", Fault::Static};
const Expectation dynamic_error{"before\n", Fault::Dynamic};

}  // namespace

BOOST_AUTO_TEST_SUITE(judging)

BOOST_AUTO_TEST_CASE(valid_programs) {
  BOOST_TEST(verdict_for({valid}, exited(0, "before\nafter\n")) == "pass");
  BOOST_TEST(verdict_for({valid}, exited(0, "before\nafter")) == "wrong-output");
  BOOST_TEST(verdict_for({valid}, exited(0, "before\nafter\n\n")) == "wrong-output");
  BOOST_TEST(verdict_for({valid}, exited(1, "before\nafter\n")) == "wrong-output");
  BOOST_TEST(verdict_for({valid}, exited(0, "before\nError: no\n")) == "false-error");
  BOOST_TEST(verdict_for({valid}, exited(0, "before\nafter\n", "no good")) == "false-error");
}

BOOST_AUTO_TEST_CASE(a_warning_is_no_rejection) {
  BOOST_TEST(verdict_for({valid}, exited(0, valid.output, "Warning: unused\n  x\n")) == "pass");
  BOOST_TEST(verdict_for({valid}, exited(0, valid.output, "note"), {.exit_status = ExitRule::Always}) == "pass");
  BOOST_TEST(verdict_for({static_error}, exited(0, "", "warning: odd")) == "missed-error");
}

BOOST_AUTO_TEST_CASE(a_program_may_print_what_looks_like_a_message) {
  BOOST_TEST(verdict_for({{"Error: no\n"}}, exited(0, "Error: no\n")) == "pass");
  BOOST_TEST(verdict_for({{"a\nError: no\n"}}, exited(0, "b\nError: no\n")) == "wrong-output");
  BOOST_TEST(verdict_for({{"Error: no\n", Fault::Dynamic}}, exited(0, "Error: no\n")) == "missed-error");
}

BOOST_AUTO_TEST_CASE(the_phase_is_judged_by_behaviour) {
  BOOST_TEST(verdict_for({static_error}, exited(1, "", "runtime error")) == "pass");
  BOOST_TEST(verdict_for({static_error}, exited(1, "before\n")) == "wrong-phase");
  BOOST_TEST(verdict_for({static_error}, exited(0, "1: Type error\nbefore\n")) == "wrong-phase");
  BOOST_TEST(verdict_for({dynamic_error}, exited(1, "before\n")) == "pass");
  BOOST_TEST(verdict_for({dynamic_error}, exited(1, "")) == "wrong-phase");
  BOOST_TEST(verdict_for({dynamic_error}, exited(0, "before\n")) == "missed-error");
  BOOST_TEST(verdict_for({dynamic_error}, exited(1, "before\nxyz\n")) == "wrong-output");
  const Expectation either{"before\n", Fault::StaticOrDynamic};
  BOOST_TEST(verdict_for({either}, exited(1, "")) == "pass");
  BOOST_TEST(verdict_for({either}, exited(1, "before\n")) == "pass");
}

BOOST_AUTO_TEST_CASE(a_syntax_error_may_come_late_only_where_the_stage_allows) {
  BOOST_TEST(verdict_for({syntax_error}, exited(1, "before\n")) == "pass");
  BOOST_TEST(verdict_for({syntax_error}, exited(1, "before\nafter\n")) == "wrong-output");
  BOOST_TEST(verdict_for({syntax_error}, exited(1, "before\n"), {}, toy_setting("check")) == "wrong-phase");
}

BOOST_AUTO_TEST_CASE(running_on_is_seen_past_a_message_on_standard_output) {
  for (const char* rest : {"ERROR: x\nafter\n", "ERROR: xafter\n", "ERROR: x\n7\n", "ERROR: x\nERROR: x\nERROR: x\n"}) {
    BOOST_TEST(verdict_for({dynamic_error}, exited(0, concat("before\n", rest))) == "wrong-output", rest);
  }
}

BOOST_AUTO_TEST_CASE(a_message_may_quote_the_program) {
  for (const char* rest : {"2 | fault here;\n  ^\nError: bad\n", "\nerror at 'fault here;\nprint \"after\";\n'\n"}) {
    BOOST_TEST(verdict_for({dynamic_error}, exited(0, concat("before\n", rest))) == "pass", rest);
  }
  BOOST_TEST(verdict_for({dynamic_error}, exited(1, "before\nRepeated name: n\nError: bad\n")) == "pass");
  BOOST_TEST(verdict_for({dynamic_error}, exited(1, "before\nbef\nError: bad\n")) == "wrong-output");
  BOOST_TEST(verdict_for({syntax_error}, exited(0, "syntax error near after\n")) == "pass");
}

BOOST_AUTO_TEST_CASE(an_abnormal_end_is_never_a_rejection) {
  BOOST_TEST(verdict_for({static_error}, {Ending::Signalled, 11, "", "error"}) == "crash");
  BOOST_TEST(verdict_for({static_error}, exited(139, "", "error")) == "crash");
  BOOST_TEST(verdict_for({static_error}, exited(0, "", "Segmentation fault\n")) == "crash");
  BOOST_TEST(verdict_for({static_error}, {Ending::TimedOut, 0, "", "error"}) == "timeout");
  BOOST_TEST(verdict_for({static_error}, exited(255, "")) == "pass");
  const Observation thrown = exited(1, "", "Traceback (most recent call last):\nTypeError");
  BOOST_TEST(verdict_for({static_error}, thrown) == "crash");
  BOOST_TEST(verdict_for({static_error}, thrown, {.crash = {}}) == "pass");
}

BOOST_AUTO_TEST_CASE(lines_and_wording_are_checked_where_a_case_fixes_them) {
  const Expectation on_line{"", Fault::Static, {{2}}};
  BOOST_TEST(verdict_for({on_line}, exited(1, "", "line 2")) == "pass");
  BOOST_TEST(verdict_for({on_line}, exited(1, "", "line 12")) == "wrong-output");
  BOOST_TEST(verdict_for({on_line}, exited(1, "", "line 1"), {.line_base = 0}) == "pass");
  const Expectation worded{.fault = Fault::Usage, .diagnostics = {{.message = Pattern("^NO WAY")}}};
  BOOST_TEST(verdict_for({worded}, exited(0, "NO WAY\n")) == "pass");
  BOOST_TEST(verdict_for({worded}, exited(1, "", "no way\n")) == "wrong-output");
}

BOOST_AUTO_TEST_CASE(a_column_is_no_line) {
  for (const char* message :
       {"line 9, column 2", "a.toy:9:2: bad", "9:2 bad", "error at (9, 2)", "col 2 of line 9", "a.toy(9,2): bad",
        "Error 2 on Line #9", "[line 9] expected 2 operands", "bad word at 9, position 2", "L9 C2"}) {
    BOOST_TEST(verdict_for({{"", Fault::Static, {{9}}}}, exited(1, "", message)) == "pass", message);
    BOOST_TEST(verdict_for({{"", Fault::Static, {{2}}}}, exited(1, "", message)) == "wrong-output", message);
  }
}

BOOST_AUTO_TEST_CASE(several_diagnostics_are_compared_as_a_set) {
  const Expectation two{.fault = Fault::Static,
                        .diagnostics = {{.line = 1, .text = "A."}, {.line = 3, .text = "B."}},
                        .status = 65,
                        .form = Pattern(R"((?m)^\[(?P<line>\d+)\] (?P<text>.+))"),
                        .only_diagnostics = true};
  const auto symptoms_of = [&](int status, const char* errors) {
    Words names;
    for (const Defect& defect : judge({.expectations = {two}}, exited(status, "", errors), toy_setting(), {}).defects) {
      names.emplace_back(symptoms.of(defect.symptom));
    }
    return join(names, " ");
  };
  BOOST_TEST(symptoms_of(65, "[3] B.\n\n[1] A.\n") == "");
  BOOST_TEST(symptoms_of(65, "[1] B.\n[3] A.\n") == "line");
  BOOST_TEST(symptoms_of(65, "[1] A.\n") == "wording");
  BOOST_TEST(symptoms_of(65, "[1] A.\n[3] B.\n[4] C.\n") == "stray-message");
  BOOST_TEST(symptoms_of(65, "[1] A.\n[3] B.\nbye\n") == "stray-message");
  BOOST_TEST(symptoms_of(0, "[1] A.\n[3] b\n") == "status wording");
  BOOST_TEST(symptoms_of(0, "") == "missed");
}

BOOST_AUTO_TEST_CASE(an_exit_status_may_be_the_result) {
  BOOST_TEST(verdict_for({{.status = 139}}, exited(139, "")) == "pass");
  BOOST_TEST(verdict_for({{.status = 139}}, {Ending::Signalled, 11}) == "pass");
  BOOST_TEST(verdict_for({{.status = 139, .signal = false}}, {Ending::Signalled, 11}) == "crash");
  BOOST_TEST(verdict_for({{.status = 3}}, exited(0, "")) == "wrong-output");
  BOOST_TEST(verdict_for({static_error}, exited(156, "")) == "pass");
}

BOOST_AUTO_TEST_CASE(running_on_is_seen_whatever_the_program_prints) {
  const auto verdict = [](const char* program, const Expectation& expected, const char* output, const char* message) {
    return verdicts.of(judge({.input = {.program = program}, .expectations = {expected}}, exited(1, output, message),
                             toy_setting(), {})
                           .verdict);
  };
  BOOST_TEST(verdict("say one\nbad\nsay two\n", syntax_error, "one\n", "bad word") == "pass");
  BOOST_TEST(verdict("say one\nbad\nsay two\n", syntax_error, "one\ntwo\n", "bad word") == "wrong-output");
  BOOST_TEST(verdict("bad; say 42;", syntax_error, "42\n", "bad word") == "wrong-output");
  BOOST_TEST(verdict("begin\nsay two\n", syntax_error, "two\n", "unexpected end of file") == "pass");
  BOOST_TEST(verdict("begin\nsay two\n", syntax_error, "two\n", "line 2: no good") == "pass");
  const Expectation stated{.fault = Fault::Syntax, .not_printed = Words{"3"}};
  BOOST_TEST(verdict("say 1\nbad\nsay 1+2\nsay 1\n", stated, "1\n", "") == "pass");
  BOOST_TEST(verdict("say 1\nbad\nsay 1+2\nsay 1\n", stated, "1\n3\n", "") == "wrong-output");
}

BOOST_AUTO_TEST_CASE(any_alternative_will_do_and_the_nearest_is_reported) {
  BOOST_TEST(verdict_for({valid, static_error}, exited(1, "")) == "pass");
  BOOST_TEST(verdict_for({valid, static_error}, exited(1, "before\n")) == "wrong-phase");
  BOOST_TEST(verdict_for({static_error, valid}, exited(0, "other\n")) == "wrong-output");
}

BOOST_AUTO_TEST_CASE(crlf_is_accepted_unless_it_may_have_leaked_from_the_input) {
  const Case echo{.input = {.program = "", .standard_input = "a\r\n"}, .expectations = {{"a\n"}}};
  BOOST_TEST(verdict_for({valid}, exited(0, "before\r\nafter\r\n")) == "pass");
  BOOST_TEST(verdict_for({valid}, exited(0, "before\r\nafter\n")) == "wrong-output");
  BOOST_TEST(is_failure(judge(echo, exited(0, "a\r\n"), toy_setting(), {}).verdict));
  BOOST_TEST(judge(echo, exited(0, "a\r\n"), toy_setting(), {.crlf = true}).crlf);
}

BOOST_AUTO_TEST_CASE(a_comparison_judges_its_words_alone) {
  const Expectation words{".start\n.maybe\n.end\n"};
  Setting setting = toy_setting("words");
  BOOST_TEST(verdict_for({words}, exited(0, "  .begin\n% .line\n .end 7\n"), {}, setting) == "pass");
  BOOST_TEST(verdict_for({words}, exited(0, ".end\n.start\n"), {}, setting) == "wrong-output");
  BOOST_TEST(verdict_for({words}, exited(0, ".start\nsyntax error\n.end\n"), {}, setting) == "false-error");
  setting.strict = true;
  BOOST_TEST(verdict_for({words}, exited(0, ".start\n.end\n"), {}, setting) == "wrong-output");
}

BOOST_AUTO_TEST_CASE(a_written_profile_reads_back) {
  const Profile odd{Via::FixedName,
                    "a.txt",
                    Pattern("^it's\\n"),
                    Pattern("x$"),
                    "> ",
                    {Pattern("a"), Pattern("\"")},
                    true,
                    ExitRule::Ignored,
                    Stream::Both,
                    Pattern("^E"),
                    false,
                    true,
                    0,
                    Pattern()};
  for (const Profile& profile : {Profile(), odd}) BOOST_TEST((parse_profile(write_profile(profile), "f") == profile));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
