#include <boost/test/unit_test.hpp>

#include "tests/reference/jateste/run.hpp"

namespace assay::test {
namespace {

std::string headline_of(const std::string& program) {
  const std::string errors = run_jateste(program).errors;
  return errors.substr(0, errors.find('\n'));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(a_missing_semicolon_is_shown_where_it_belongs) {
  BOOST_TEST(run_jateste("int x\n\nx = 1;\n").errors ==
             "program:1:6: syntax error: expected ';' after 'x', found 'x' [rule G1]\nint x\n     ^\n");
}

BOOST_AUTO_TEST_CASE(each_names_its_place_its_cause_and_its_rule) {
  for (const auto& [program, headline] : std::initializer_list<std::pair<const char*, const char*>>{
           {R"(print("a\qb");)",
            R"(1:9: syntax error: unknown escape '\q'; the escapes are \n, \t, \\, \' and \" [rule 2.3.3])"},
           {"print(1 - 2147483648);", "1:11: syntax error: constant '2147483648' is above 2147483647 [rule 2.3.1]"},
           {"int new;", "1:5: syntax error: 'new' is a keyword, and cannot be a name [rule 2.2]"},
           {"1; // note",
            "1:4: syntax error: expected a statement or declaration after ';', found '/'; a comment is written /* so "
            "*/ [rule G1]"},
           {"if (1 < 2) int x;",
            "1:12: syntax error: expected a statement after ')', found 'int'; a declaration needs braces round it here "
            "[rule G1]"},
           {"{ struct s = { }; }", "1:3: syntax error: a struct is defined only at the top level [rule G1]"},
           {"int g;\nfunc int f() { return g; }",
            "2:23: static error: variable 'g' is global, and only top-level statements can use it [rule 6.2]"},
           {"func int f() { }\nprint(f);",
            "2:7: static error: variable 'f' is not declared; to call the function, add ( ) [rule 3.1]"},
           {"func void f(int a, char[] b) { }\nf(1, \"b\");",
            "2:6: static error: argument 2 of 'f' must be a char[], not a string [rule 6.3]"},
           {"print(1 + 2 * 1.5);",
            "1:13: static error: '*' takes two ints or two doubles, not an int and a double [rule 3.1]"},
           {"int[] a = {1, 2};\na[1] = a[2];",
            "2:9: dynamic error: index 2 is out of bounds, for the length is 2 [rule 3.3.3]"},
           {"print(8 / 2 % 0);", "1:13: dynamic error: the right operand of '%' is zero [rule 4.4]"},
       }) {
    BOOST_TEST(headline_of(program) == std::string("program:") + headline);
  }
}

BOOST_AUTO_TEST_CASE(static_errors_come_in_the_order_of_the_text) {
  const Ran ran = run_jateste("func void f() { }\nwith test { 1; }\nusing { a = 1; }\nb;\n");
  BOOST_TEST(ran.fault_count == 3U);
  BOOST_TEST(ran.errors.find("program:2:") < ran.errors.find("program:3:"));
  BOOST_TEST(ran.errors.find("program:3:") < ran.errors.find("program:4:"));
}

BOOST_AUTO_TEST_CASE(no_static_error_merely_follows_from_another) {
  for (const char* program :
       {"print(-(missing + 1) * 2);", "struct none v; v.x = 1; v.y[0]++; print(v);",
        "int x; string x; x = 1; x = \"a\";", "int[] a = {\"a\", \"b\"};",
        "func int f(int a); func int f(char a) { } f(1); f('a');",
        "struct s = { int a; }; struct s = { int b; }; struct s v; v.a = v.b;",
        "struct s = { struct none a; }; struct s v; v.a.b = 1;", "func struct none f() { return 1; } print(f().x);"}) {
    BOOST_TEST(run_jateste(program).fault_count == 1U, program);
  }
}

BOOST_AUTO_TEST_CASE(the_test_stage_quotes_each_expression_and_points_at_the_first_failure) {
  const Ran ran =
      run_jateste("func int f() { return 2; }\nwith test {\nf()  ==\n\t2 ;\nf() == 3;\n1>2;\n}\n", {"test"});
  BOOST_TEST(ran.output == "f: f() == 2 passed!\nf: f() == 3 failed!\nf: 1>2 failed!\n");
  BOOST_TEST(ran.errors.starts_with("program:5:1: dynamic error: 2 of 3 tests failed, this one first [rule 6.6]"));
  BOOST_TEST(ran.status == 70);
}

BOOST_AUTO_TEST_CASE(a_saved_form_changes_no_place) {
  BOOST_TEST(run_jateste("\xEF\xBB\xBFint a;\r\nb;\r\n").errors == run_jateste("int a;\nb;\n").errors);
  BOOST_TEST(headline_of(std::string("\xFF\xFEi\0", 4)).find("UTF-16") != std::string::npos);
  BOOST_TEST(headline_of("print(\u201Ca\u201D);").find("curly quote") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
