#include <boost/test/unit_test.hpp>

#include "reference/slice/lexer.hpp"
#include "tests/reference/slice/run.hpp"

namespace assay::test {
namespace {

constexpr std::size_t very_many = 100'000;

std::string nested_in(std::string_view open, std::string_view core, std::string_view close, std::size_t depth) {
  return repeated(open, depth).append(core).append(repeated(close, depth));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(each_kind_of_nesting_ends_at_256) {
  const auto parentheses = [](std::size_t depth) { return "print " + nested_in("(1 + ", "1", ")", depth) + ";"; };
  BOOST_TEST(run_slice(parentheses(256)).output == "257\n");
  BOOST_TEST(run_slice(parentheses(257)).obligation == "D5.nesting");

  const auto loops = [](std::size_t depth) { return repeated("repeat 1 ", depth) + "print 7;"; };
  BOOST_TEST(run_slice(loops(256)).output == "7\n");
  BOOST_TEST(run_slice(loops(257)).obligation == "D5.nesting");

  const auto brackets = [](std::size_t depth) { return "print " + nested_in("\"a\"[0:", "1", "]", depth) + ";"; };
  BOOST_TEST(run_slice(brackets(256), {.stage = "parse", .args = {"-t"}}).status == 0);
  BOOST_TEST(run_slice(brackets(256)).obligation == "16.second-not-integer");
  BOOST_TEST(run_slice(brackets(257)).obligation == "D5.nesting");
}

BOOST_AUTO_TEST_CASE(kinds_of_nesting_count_together) {
  const std::string print = "print " + nested_in("(\"a\" + ", "\"b\"", ")", 128) + ";";
  BOOST_TEST(run_slice(repeated("repeat 1 ", 128) + print).output == repeated("a", 128) + "b\n");
  BOOST_TEST(run_slice(repeated("repeat 1 ", 129) + print).obligation == "D5.nesting");
}

BOOST_AUTO_TEST_CASE(flat_runs_may_be_long) {
  BOOST_TEST(run_slice("print 0" + repeated(" + 1", very_many) + ";").output == "100000\n");
  BOOST_TEST(run_slice("print " + repeated("1 * ", very_many) + "\"a\";").output == "a\n");
  BOOST_TEST(run_slice("print \"abc\"" + repeated("[0:2]", very_many) + ";").output == "ab\n");
  BOOST_TEST(run_slice("var x 0;" + repeated("set x x + 1;", very_many) + "print x;").output == "100000\n");
}

BOOST_AUTO_TEST_CASE(long_runs_are_walked_without_recursion) {
  const Setting walked{.stage = "parse", .args = {"-t"}};
  BOOST_TEST(
      run_slice("print 0" + repeated(" + 1", very_many) + ";", walked).output.starts_with("LEAF COUNT: 100001\n"));
  BOOST_TEST(run_slice(repeated("print 1;", very_many), walked).output.starts_with("LEAF COUNT: 100000\n"));
}

// The budget counts bytes copied, so a quadratic run would use it up.
BOOST_AUTO_TEST_CASE(growing_a_string_is_linear) {
  const Setting linear{.steps = 3 * very_many};
  const std::string grow = "repeat 100000 set s s + \"a\"; print s[99999:100000];";
  BOOST_TEST(run_slice("var s \"\";" + grow, linear).output == "a\n");
  BOOST_TEST(run_slice("repeat 1 var s \"\";" + grow, linear).output == "a\n");
  BOOST_TEST(run_slice("print (\"\"" + repeated(" + \"a\"", very_many) + ")[0:1];", linear).output == "a\n");
}

BOOST_AUTO_TEST_CASE(copies_of_nothing_cost_nothing) {
  BOOST_TEST(run_slice("print \"\" * 2147483647;", {.steps = 1}).output == "\n");
}

BOOST_AUTO_TEST_CASE(a_string_holds_256_mebibytes_and_no_more) {
  const Ran ran = run_slice("var s \"ab\" * 134217728; print s[268435455:268435456]; set s s + \"c\";");
  BOOST_TEST(ran.output == "b\n");
  BOOST_TEST(ran.obligation == "D5.string-length");
}

BOOST_AUTO_TEST_CASE(a_string_past_the_limit_is_refused_before_any_work) {
  BOOST_TEST(run_slice("print \"a\" * 268435457;", {.steps = 1}).obligation == "D5.string-length");
  BOOST_TEST(run_slice("print 2147483647 * \"abcd\";", {.steps = 1}).obligation == "D5.string-length");
}

BOOST_AUTO_TEST_CASE(the_ten_millionth_token_is_the_last) {
  const std::string text(reference::max_tokens + 1, ';');
  const reference::slice::Tokens input = reference::slice::lex(text);
  BOOST_TEST(input.tokens.size() == reference::max_tokens);
  BOOST_TEST(input.fault.value().message == "the program is longer than the limit of 10000000 tokens");
}

BOOST_AUTO_TEST_CASE(every_loop_spends_the_budget) {
  const Setting small{.steps = 1000};
  BOOST_CHECK_THROW(run_slice("repeat 2000000000 repeat 0 print 1;", small), reference::BudgetExhausted);
  BOOST_CHECK_THROW(run_slice("var s \"a\"; repeat 25 set s s + s;", small), reference::BudgetExhausted);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
