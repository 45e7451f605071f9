#include "reference/quby/limits.hpp"

#include <boost/test/unit_test.hpp>

#include "reference/core/text.hpp"
#include "tests/reference/quby/run.hpp"
#include "tests/support/nest.hpp"

namespace assay::test {
namespace {

using namespace reference;
using namespace reference::quby;

/// With the program's own block, `blocks` are running when `core` does.
std::string call_chain(int blocks, const std::string& core) {
  std::string items = "def p2() " + core + " end\n";
  for (int routine = 3; routine <= blocks; ++routine) items += concat("def p", routine, "() p", routine - 1, " end\n");
  return concat(items, 'p', blocks);
}

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(every_sort_of_nesting_works_up_to_the_limit) {
  for (const Nest& nest : {Nest{"var n : integer  n = ", "1 + 1 * (", "1", ")"},
                           Nest{"var r : array [0..0] of integer  r[0] = ", "r[", "0", "]"},
                           Nest{"var b : boolean  b = ", "!", "true", ""}, Nest{"", "if false then else ", "", " end"},
                           Nest{"", "case 1 when 1 then ", "", " end"}, Nest{"", "do ", "", " break if true end"},
                           Nest{"", "def p() ", "", " end p"}, Nest{"", "module m ", "", " end"}}) {
    for (const char* stage : {"parse", "run"}) {
      BOOST_TEST(run_quby(nest.to_depth(max_nesting), {.stage = stage}).errors == "");
      BOOST_TEST(run_quby(nest.to_depth(max_nesting + 1), {.stage = stage}).obligation == "D5.nesting");
    }
  }
}

BOOST_AUTO_TEST_CASE(the_deepest_expression_runs_in_the_deepest_call) {
  const std::string deepest = Nest{"var n : integer  n = ", "1 + 1 * (", "0", ")"}.to_depth(max_nesting - 1);
  BOOST_TEST(run_quby(call_chain(max_running_blocks, deepest + " write(n : 1)")).output == "255");
  BOOST_TEST(run_quby(call_chain(max_running_blocks + 1, "")).obligation == "D5.call-depth");
}

BOOST_AUTO_TEST_CASE(variables_and_elements_count_together) {
  const std::string array = concat("var r : array [2..", max_variables, "] of string  var a : integer  ");
  BOOST_TEST(run_quby(array + "r[1048576] = \"z\"  write(r[1048576])").output == "z");
  BOOST_TEST(run_quby(array + "var b : boolean").obligation == "D5.memory");
  BOOST_TEST(run_quby("type huge : array [-2147483647..2147483647] of integer").status == 0);
}

BOOST_AUTO_TEST_CASE(a_line_of_input_fills_a_string_and_no_more) {
  const std::string items = "var s : string  read(s)  write(#s : 1)";
  BOOST_TEST(run_quby(items, {.input = std::string(max_string_length, 'x')}).output == "1023");
  BOOST_TEST(run_quby(items, {.input = std::string(max_string_length + 1, 'x')}).obligation == "X4.too-long");
}

BOOST_AUTO_TEST_CASE(files_share_their_limit_and_rewrite_gives_room_back) {
  const std::string fill =
      concat("var f, g : text  rewrite(f)  rewrite(g)  write(f, 0 : ", max_file_bytes - 1, ")  writeln(g)  ");
  const Ran ran = run_quby(fill + "rewrite(g)  writeln(g)  write(\"full\")  writeln(g)");
  BOOST_TEST(ran.output == "full");
  BOOST_TEST(ran.obligation == "F2.unavailable");
}

BOOST_AUTO_TEST_CASE(long_flat_programs_have_no_limit) {
  constexpr std::size_t length = 100'000;
  BOOST_TEST(run_quby("write(0" + repeated("+1", length) + ":1)").output == "100000");
  BOOST_TEST(run_quby("write(\"ab\"" + repeated("$1..2", length) + ")").output == "ab");
  BOOST_TEST(run_quby("var n : integer " + repeated("n=n+1 ", length) + "write(n:1)").output == "100000");
  const std::string chain = "if false then " + repeated("elsif false then ", length) + "else write(1:1) end";
  BOOST_TEST(run_quby(chain).output == "1");
  BOOST_TEST(run_quby(chain, {.stage = "parse"}).output.ends_with(repeated(".sEnd\n", length + 2)));
}

BOOST_AUTO_TEST_CASE(endless_work_uses_up_the_budget) {
  for (const char* items : {"while true do end", "do break if false end", "write(1 : -2147483647 - 1)"}) {
    BOOST_CHECK_THROW(run_quby(items, {.steps = 10'000}), BudgetExhausted);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace assay::test
