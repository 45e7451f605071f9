#include <boost/test/unit_test.hpp>

#include "tests/reference/slice/run.hpp"

namespace assay::test {
namespace {

/// The first line of the report, without the file's name.
std::string headline(const std::string& program) {
  const std::string errors = run_slice(program).errors;
  const std::size_t start = errors.find(':') + 1;
  return errors.substr(start, errors.find('\n') - start);
}

std::string in_course(const std::string& program, const std::string& stage = "run") {
  const Ran ran = run_slice(program, {.stage = stage, .dialect = "course"});
  BOOST_TEST(ran.errors == "");
  return ran.output;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(a_missing_semicolon_is_shown_where_it_belongs) {
  BOOST_TEST(run_slice("var x 1;\nprint x\n\nprint 2;\n").errors ==
             "program:2:8: syntax error: expected ';' after 'x', found 'print' [rule P1]\n"
             "print x\n"
             "       ^\n");
}

BOOST_AUTO_TEST_CASE(lexical_errors_name_the_lexeme) {
  BOOST_TEST(headline("print 12ab;") == "1:7: syntax error: a letter follows the digits in '12a' [rule L5]");
  BOOST_TEST(headline("print 6 / 2;") == "1:9: syntax error: unexpected character '/' [rule L5]");
  BOOST_TEST(headline("print \"a\n\";") == "1:7: syntax error: the string is not closed on its line [rule L2]");
  BOOST_TEST(headline("print \"a") == "1:7: syntax error: the file ends inside this string [rule L5]");
  BOOST_TEST(headline("var a_b 1;") == "1:6: syntax error: unexpected character '_' [rule T2]");
}

BOOST_AUTO_TEST_CASE(text_from_a_word_processor_is_named) {
  BOOST_TEST(headline("print \u201Ca\u201D;") ==
             "1:7: syntax error: unexpected curly quote (U+201C); use a straight one [rule T4]");
  BOOST_TEST(headline("print \"a\u201D;\n") ==
             "1:7: syntax error: the string is not closed on its line; a curly quote does not close it [rule L2]");
  BOOST_TEST(headline({"\xFF\xFEp\0r\0", 6}) == "1:1: syntax error: the file is UTF-16; save it as UTF-8 [rule T4]");
}

BOOST_AUTO_TEST_CASE(a_mark_and_crlf_move_no_place) {
  BOOST_TEST(run_slice("\xEF\xBB\xBFprint x;\r\nprint y;\r\n").errors == run_slice("print x;\nprint y;\n").errors);
}

BOOST_AUTO_TEST_CASE(habits_from_other_languages_get_advice) {
  BOOST_TEST(headline("print -x;").ends_with("found '-'; to negate x, write 0 - x [rule P1]"));
  BOOST_TEST(headline("Print 1;").ends_with("found 'Print'; keywords are lower case [rule P1]"));
  BOOST_TEST(headline("prnt 1;").ends_with("found 'prnt' [rule P1]"));
  BOOST_TEST(headline("var set 1;").ends_with("found 'set'; a keyword cannot be a name [rule P1]"));
  BOOST_TEST(headline("print 1; -1;").ends_with("found '-1' [rule P1]"));
  BOOST_TEST(in_course("print 5-3;") ==
             "0: expected ';' after '5', found '-3'; to subtract, put a space after the '-' [rule P1]\n");
}

BOOST_AUTO_TEST_CASE(the_earlier_of_a_syntax_and_a_lexical_error_is_reported) {
  BOOST_TEST(run_slice("print ; @").obligation == "P1.missing-operand");
  BOOST_TEST(run_slice("print @ ;;").obligation == "L5.unknown-character");
}

BOOST_AUTO_TEST_CASE(static_errors_point_at_the_cause) {
  BOOST_TEST(
      headline("print 1 + \"a\";") ==
      "1:9: static error: operator '+' takes two integers or two strings, not an integer and a string [rule 13]");
  BOOST_TEST(headline("var x 1; set x \"a\";") ==
             "1:16: static error: variable 'x' is an integer and cannot be set to a string [rule 11]");
  BOOST_TEST(headline("print \"ab\"[0:\"1\"];") ==
             "1:14: static error: a slice's second bound must be an integer, not a string [rule 16]");
  BOOST_TEST(headline("print 12[0:1];") == "1:9: static error: an integer cannot be sliced [rule 19]");
  BOOST_TEST(headline("print x; var x 1;") ==
             "1:7: static error: variable 'x' is used before its declaration [rule 10]");
  BOOST_TEST(headline("var x x;") == "1:7: static error: variable 'x' is used in its own declaration [rule 10]");
}

BOOST_AUTO_TEST_CASE(every_static_error_is_reported_once) {
  BOOST_TEST(run_slice("print a; print 1 + \"b\"; repeat \"c\" print 1[0:1];").fault_count == 4U);
  BOOST_TEST(run_slice("print \"ab\"[\"0\":1] + 1;").fault_count == 2U);
  BOOST_TEST(run_slice("print (1 + \"a\") * \"b\" - 2;").fault_count == 1U);
  BOOST_TEST(run_slice("var x y; set x 1; set x \"a\"; print x + y;").fault_count == 1U);
  BOOST_TEST(run_slice("var x 1; var x \"a\"; print x + \"b\"; print x + 1;").fault_count == 1U);
}

BOOST_AUTO_TEST_CASE(dynamic_errors_give_the_values) {
  BOOST_TEST(headline("print \"abc\"[1:9];") ==
             "1:12: dynamic error: slice [1:9] runs past the end of a string of length 3 [rule 20]");
  BOOST_TEST(headline("print \"abc\"[2:2];") ==
             "1:12: dynamic error: the second bound of slice [2:2] is not greater than the first [rule 16]");
  BOOST_TEST(headline("repeat 1 - 3 print 1;") ==
             "1:8: dynamic error: the repeat count is -2, and must not be negative [rule 12]");
  BOOST_TEST(headline("repeat 0 var s \"\"; set s s + \"a\";") ==
             "1:26: dynamic error: variable 's' has no value, because its 'var' never ran [rule D2]");
}

BOOST_AUTO_TEST_CASE(each_phase_has_its_status) {
  BOOST_TEST(run_slice("print 1;").status == 0);
  BOOST_TEST(run_slice("print 1;", {.args = {"-v"}}).status == 64);
  BOOST_TEST(run_slice("print 1").status == 65);
  BOOST_TEST(run_slice("print x;").status == 65);
  BOOST_TEST(run_slice("repeat -1 print 1;").status == 70);
}

BOOST_AUTO_TEST_CASE(the_course_prints_messages_with_the_output) {
  BOOST_TEST(in_course("print 1;\nprint x;\nprint y;") ==
             "1: variable 'x' is not declared [rule 10]\n2: variable 'y' is not declared [rule 10]\n");
  BOOST_TEST(in_course("print 1; print \"abc\"[2:1];") ==
             "1\nRUNTIME ERROR: the second bound of slice [2:1] is below the first [rule 16]\n");
  BOOST_TEST(in_course("x\n@\n", "lex") == "Error on line 1 (@)\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
