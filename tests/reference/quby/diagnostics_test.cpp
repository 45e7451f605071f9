#include <boost/test/unit_test.hpp>

#include "tests/reference/quby/run.hpp"

namespace assay::test {
namespace {

std::string headline(const std::string& items, const Setting& setting = {}) {
  const std::string errors = run_quby(items, setting).errors;
  return errors.substr(0, errors.find('\n'));
}

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(a_report_has_its_place_rule_line_and_caret) {
  const Ran ran = run_quby("write(\"a\" + 1)\n");
  BOOST_TEST(ran.status == 65);
  BOOST_TEST(
      ran.errors ==
      "program:2:11: static error: '+' takes two integers or two strings, not a string and an integer [rule X1]\n"
      "write(\"a\" + 1)\n"
      "          ^\n");
}

BOOST_AUTO_TEST_CASE(a_syntax_error_is_at_the_token_that_cannot_continue) {
  BOOST_TEST(headline("if true\n  writeln end") ==
             "program:3:3: syntax error: expected 'then' after 'true', found 'writeln' [rule G2]");
  BOOST_TEST(headline("while true do\n") ==
             "program:3:1: syntax error: expected 'end' after 'do', found the end of the file [rule G2]");
}

BOOST_AUTO_TEST_CASE(habits_from_other_languages_get_advice) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"a := 1", "with = alone"},          {"a = 1 <> 2", "written !="},
      {"if a = 1 then end", "written =="}, {"writeln()", "leave out the parentheses"},
      {"a = 1 * -2", "needs parentheses"}, {"var end : integer", "which is a keyword"},
      {"writeln end", "closes nothing"},   {"while true do break if true end", "directly inside it"},
      {"write(\"a\u201D)", "curly quote"}};
  for (const auto& [items, advice] : slips) {
    BOOST_TEST(headline(items).find(advice) != std::string::npos, headline(items));
  }
}

BOOST_AUTO_TEST_CASE(a_syntax_error_ahead_of_a_lexical_one_wins) {
  BOOST_TEST(run_quby("var : integer _").obligation == "G2.missing-name");
  BOOST_TEST(run_quby("var _ : integer )").obligation == "T3.unknown-character");
}

BOOST_AUTO_TEST_CASE(static_errors_are_all_reported_in_the_order_of_the_text) {
  const Ran ran = run_reference(reference::quby::interpreter(), "using log\nif 1 then end\ncase true end");
  BOOST_TEST(ran.fault_count == 3);
  BOOST_TEST(ran.obligation == "F1.not-a-file");
  BOOST_TEST(ran.errors.find("[rule C1]") < ran.errors.find("[rule C2]"));
}

BOOST_AUTO_TEST_CASE(one_mistake_gets_one_report) {
  for (const char* items :
       {"x = 1  write(x + 1, x[2])  x(3)", "var a : nothing  a = 1  a = \"s\"  write(a[1])  reset(a)",
        "var a : integer  var a : string  a = 1  a = \"s\"", "write(-(1 + \"s\") * 2 : 3)",
        "val c = -true  write(c + 1)",
        "type t : array [2..1] of integer  var r : t  def p(var q : t) q[1] = 1 end  p(r)",
        "writeln(1, 2 : 3, true)"}) {
    BOOST_TEST(run_quby(items).fault_count == 1, items);
  }
}

BOOST_AUTO_TEST_CASE(a_private_name_is_told_from_an_undeclared_one) {
  BOOST_TEST(headline("module Store var n : integer end\nN = 1") ==
             "program:3:1: static error: 'N' is private to the module 'Store' [rule M1]");
}

BOOST_AUTO_TEST_CASE(a_dynamic_error_shows_the_values) {
  BOOST_TEST(headline("var r : array [-1..1] of integer\nr[1 + 1] = 0") ==
             "program:3:3: dynamic error: the subscript 2 is outside -1..1 [rule N4]");
  BOOST_TEST(headline("write(\"abc\" $ 2..4)") ==
             "program:2:13: dynamic error: the substring 2..4 runs past the end of a string of length 3 [rule X4]");
  BOOST_TEST(headline("var n : integer\nread(n)", {.input = " x"}) ==
             "program:3:1: dynamic error: the file 'input' has 'x' where an integer should start [rule S2]");
  BOOST_TEST(run_quby("write(1 div 0)").status == 70);
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_made_is_reported_where_it_is_opened) {
  BOOST_TEST(
      headline("var f : text  assign(f, \"no/such\")\nrewrite(f)") ==
      "program:3:1: dynamic error: the file 'f' cannot be written to 'no/such': No such file or directory [rule F2]");
}

BOOST_AUTO_TEST_CASE(saved_forms_keep_lines_and_columns) {
  const Ran ran = run_reference(reference::quby::interpreter(), "\xEF\xBB\xBFusing output\r\n  x\r\n");
  BOOST_TEST(ran.errors == "program:2:3: static error: 'x' is not declared here [rule N1]\n  x\n  ^\n");
  const Ran wide = run_reference(reference::quby::interpreter(), std::string("\xFF\xFEu\0s\0", 6));
  BOOST_TEST(wide.errors.find("UTF-16") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace assay::test
