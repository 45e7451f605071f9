#include <boost/test/unit_test.hpp>

#include "tests/reference/textjedi/run.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(show_the_place_the_rule_and_the_line) {
  const Ran ran = run("new text s;\ns := \"abc\";\noutput s;\ns := subs(s, 1, 4);\n");
  BOOST_TEST(ran.status == 70);
  BOOST_TEST(ran.output == "abc\n");
  BOOST_TEST(ran.errors ==
             "program:4:6: dynamic error: 'subs' ends at 4, past the end of a text of size 3 [rule F2]\n"
             "s := subs(s, 1, 4);\n"
             "     ^\n");
}

BOOST_AUTO_TEST_CASE(name_the_cause_and_the_cure) {
  struct Slip {
    const char *statement, *place, *words;
  };
  const Slip slips[]{{"output s\noutput s;", "2:9", "expected ';' after 's', found 'output'"},
                     {"n = 1;", "2:3", "to assign, write ':='"},
                     {"read s from a.txt;", "2:14", "without '.txt'"},
                     {"new int To;", "2:9", "found 'To', which is a keyword"},
                     {"n := -1;", "2:6", "integers are never negative"},
                     {"n := 1 + 2 + 3;", "2:12", "at most two operands"},
                     {"n := 1 + size(s);", "2:10", "give the call's result to a variable first"},
                     {"n := size(s) + 1;", "2:14", "give the call's result to a variable first"},
                     {"output n + 1;", "2:9", "only on the right of ':='"},
                     {"s := subs(s, 1);", "2:15", "too few arguments"},
                     {"n := size(s, s);", "2:12", "too many arguments"},
                     {"s := \"a\u201D;\n", "2:6", "a curly quote does not close it"},
                     {"  /* a\nb", "2:3", "the file ends inside this comment"},
                     {"s := insert(s, s, s);", "2:16", "argument 2 of 'insert' must be an integer, not a text"},
                     {"n := s;", "2:6", "variable 'n' is an integer and cannot be given a text"},
                     {"s := s - n;", "2:8", "not a text and an integer"},
                     {"n := 1 - 2;", "2:8", "1 - 2 is below 0"},
                     {"read s from Notes;", "2:13", "cannot read Notes.txt: No such file"}};
  for (const auto& [statement, place, words] : slips) {
    const std::string errors = run(std::string("new text s; new int n;\n") + statement).errors;
    BOOST_TEST((errors.starts_with(std::string("program:") + place + ':') && errors.find(words) != std::string::npos),
               errors);
  }
}

BOOST_AUTO_TEST_CASE(report_every_static_fault_but_none_that_follows_from_another) {
  BOOST_TEST(run("new int n; n := \"a\"; output size(n); output u;").fault_count == 3U);
  BOOST_TEST(run("u := u + 1; output size(u); new int u; u := 1;").fault_count == 1U);
  BOOST_TEST(run("new int n; new text n; n := 1; n := \"a\";").fault_count == 1U);
  BOOST_TEST(run("new int n; n := \"a\" + 1;").fault_count == 1U);
}

BOOST_AUTO_TEST_CASE(lines_are_counted_through_strings_comments_and_saved_forms) {
  BOOST_TEST(
      run("\xEF\xBB\xBF/* a\r\nb */ output \"c\r\nd\";\r\noutput u;\r\n").errors.starts_with("program:4:8: static"));
  BOOST_TEST(run(std::string("\xFF\xFEn\0e\0w\0", 8)).errors.find("UTF-16") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_failed_write_leaves_what_was_there) {
  const Setting folder{.files = {{"out.txt/kept", "x"}}};
  const Ran ran = run("write \"a\" to out;", folder);
  BOOST_TEST(ran.obligation == "C2.cannot-write");
  BOOST_TEST((ran.files == folder.files));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
