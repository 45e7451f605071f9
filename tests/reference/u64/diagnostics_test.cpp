#include <boost/test/unit_test.hpp>

#include "reference/core/memory_host.hpp"
#include "tests/reference/u64/run.hpp"

namespace assay::test {
namespace {

Ran run_words(std::vector<std::string> words) {
  reference::MemoryHost host;
  reference::Session session{host, "run", "", std::move(words)};
  const reference::Outcome outcome = reference::u64::interpreter().run(session);
  return {static_cast<int>(outcome.status), host.output, host.errors};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(show_the_place_the_rule_and_the_line) {
  const Ran ran = run("print 1\nx = (1 + 2\nprint x\n");
  BOOST_TEST(ran.status == 65);
  BOOST_TEST(ran.output == "");
  BOOST_TEST(ran.errors ==
             "program:2:11: syntax error: expected ')' after '2', found 'print' [rule G3]\n"
             "x = (1 + 2\n"
             "          ^\n");
}

BOOST_AUTO_TEST_CASE(say_how_to_mend_a_common_slip) {
  const std::pair<const char*, const char*> slips[]{
      {"Print 1", "1:1: syntax error: unexpected character 'P'; names and keywords are in lower case"},
      {"a_b = 1", "1:2: syntax error: unexpected character '_'; it may stand only in a constant"},
      {"print 2 - 1", "1:9: syntax error: unexpected character '-'; the only operators are +, * and =="},
      {"if x = 1 ;", "1:6: syntax error: expected a statement to run after 'x', found '='; to compare, write '=='"},
      {"if 1 ;; else ;", "1:9: syntax error: expected a statement after ';', found 'else'; no 'if' is waiting"},
      {"{ } }", "1:5: syntax error: expected a statement after '}', found '}'; no block is open"},
      {"{ x = 1\n", "1:8: syntax error: expected a statement or '}' after '1', found the end of the file"},
      {"x =\u00A01", "1:4: syntax error: unexpected non-breaking space"}};
  for (const auto& [program, message] : slips) {
    const std::string errors = run(program).errors;
    BOOST_TEST(errors.starts_with(std::string("program:") + message), errors);
  }
}

BOOST_AUTO_TEST_CASE(report_the_earlier_of_a_syntax_error_and_a_lexical_one) {
  BOOST_TEST(run("print + 1 -").obligation == "G3.missing-operand");
  BOOST_TEST(run("print - 1 +").obligation == "L4.unknown-character");
}

BOOST_AUTO_TEST_CASE(count_columns_after_a_byte_order_mark_and_without_carriage_returns) {
  BOOST_TEST(run("\xEF\xBB\xBFx 1\r\n").errors ==
             "program:1:2: syntax error: expected '=' after 'x', found '1' [rule G3]\nx 1\n ^\n");
}

BOOST_AUTO_TEST_CASE(the_program_may_be_an_argument) {
  BOOST_TEST(run_words({"-e", "x = 6 * 7 print x"}).output == "42\n");
  BOOST_TEST(run_words({"-e", "-x"}).errors.starts_with("<argument>:1:1: syntax error"));
  BOOST_TEST(run_words({"-e"}).status == 64);
  BOOST_TEST(run_words({"-e", ";", "-e", ";"}).status == 64);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
