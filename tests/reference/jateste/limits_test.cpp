#include <boost/test/unit_test.hpp>

#include "reference/core/text.hpp"
#include "reference/jateste/memory.hpp"
#include "tests/reference/jateste/run.hpp"
#include "tests/support/nest.hpp"

namespace assay::test {
namespace {

using reference::concat;

/// Structs s1 to s`count`, each with these fields of the one before.
std::string nested_structs(int count, std::initializer_list<const char*> fields) {
  std::string text = "struct s0 = { int n; };\n";
  for (int number = 1; number <= count; ++number) {
    text += concat("struct s", number, " = {");
    for (const char* field : fields) text += concat(" struct s", number - 1, ' ', field, ';');
    text += " };\n";
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(every_sort_of_nesting_works_up_to_the_limit) {
  for (const Nest& nest :
       {Nest{"", "1 + 1 * (", "1", ")", ";"}, Nest{"int[] a = {1, 1};", "a[", "1", "]", ";"},
        Nest{"", "- ", "1", "", ";"}, Nest{"", "1 ^ ", "1", "", ";"}, Nest{"int n;", "n += ", "1", "", ";"},
        Nest{"func int f(int n) { }", "f(", "1", ")", ";"}, Nest{"", "if (1 < 2) ", "1", "", ";"},
        Nest{"", "if (1 > 2) 1; else { ", "", "}"}, Nest{"int i;", "for (; i < 1; i++) ", "1", "", ";"}}) {
    BOOST_TEST(run_jateste(nest.to_depth(reference::max_nesting)).errors == "", nest.opening);
    BOOST_TEST(run_jateste(nest.to_depth(reference::max_nesting + 1)).obligation == "D5.nesting", nest.opening);
  }
}

BOOST_AUTO_TEST_CASE(the_deepest_tree_is_checked) {
  const Nest every_level{"", "1 || 1 && 1 == 1 < 1 + 1 * (", "1", ").a ^ 1", ";"};
  BOOST_TEST(run_jateste(every_level.to_depth(reference::max_nesting)).obligation == "3.2.3.unknown-field");
}

BOOST_AUTO_TEST_CASE(calls_nest_up_to_the_limit) {
  const auto descend = [](std::size_t depth) {
    return run_jateste(
        concat("func int f(int n) { if (n > 1) return f(n - 1) + 1; return 1; } print(f(", depth, "));"));
  };
  BOOST_TEST(descend(reference::jateste::max_active_calls).output == "20000\n");
  BOOST_TEST(descend(reference::jateste::max_active_calls + 1).obligation == "D5.call-depth");
}

BOOST_AUTO_TEST_CASE(values_fill_memory_up_to_the_limit) {
  using reference::jateste::Cell;
  reference::Budget budget;
  reference::jateste::Memory memory(budget, {});
  const std::size_t cells = reference::jateste::max_value_bytes / sizeof(Cell);
  BOOST_CHECK_NO_THROW(memory.make_room(cells));
  BOOST_CHECK_THROW(memory.make_room(cells + 1), reference::Rejection);
  {
    const Cell text = memory.make_text("alive");
    BOOST_CHECK_THROW(memory.make_room(cells), reference::Rejection);
  }
  BOOST_CHECK_NO_THROW(memory.make_room(cells));
}

BOOST_AUTO_TEST_CASE(a_struct_too_large_to_count_fails_only_where_it_is_made) {
  const std::string structs = nested_structs(100, {"a", "b"});
  BOOST_TEST(run_jateste(structs + "func void f() { if (1 > 2) { struct s100 v; } } f();").errors == "");
  BOOST_TEST(run_jateste(structs + "struct s100 v;").obligation == "D5.memory");
  BOOST_TEST(run_jateste(structs + "func struct s100 f() { } f();").obligation == "D5.memory");
}

BOOST_AUTO_TEST_CASE(flat_programs_may_be_long) {
  constexpr std::size_t length = 100'000;
  BOOST_TEST(run_jateste("print(0" + repeated(" + 1", length) + ");").output == "100000\n");
  BOOST_TEST(run_jateste("int n;" + repeated("n++;", length) + "print(n);").output == "100000\n");
  BOOST_TEST(run_jateste(repeated("if (1 > 2) 1; else ", length) + "print(7);").output == "7\n");
  BOOST_TEST(run_jateste("int n; n" + repeated("++", length) + ";").fault_count == 1U);
  BOOST_TEST(run_jateste("print(\"\"" + repeated(" + 'a'", length) + ");").output.size() == length + 1);
}

BOOST_AUTO_TEST_CASE(structs_may_nest_deeply) {
  constexpr int depth = 20'000;
  const std::string path = repeated(".a", depth) + ".n";
  const std::string program = concat(nested_structs(depth, {"a"}), "func struct s", depth, " f() { struct s", depth,
                                     " v; v", path, " = 7; return v; } print(f()", path, ");");
  BOOST_TEST(run_jateste(program).output == "7\n");
}

BOOST_AUTO_TEST_CASE(endless_work_spends_the_budget) {
  for (const char* program :
       {"while (1 < 2) { }", "func void f(int n) { if (n > 0) { f(n - 1); f(n - 1); } } f(60);", "new int[1000000];"}) {
    BOOST_CHECK_THROW(run_jateste(program, {.steps = 10'000}), reference::BudgetExhausted);
  }
}

BOOST_AUTO_TEST_CASE(appending_and_setting_an_element_copy_nothing) {
  const char* program = "string s; int[] a = new int[9000]; for (int i = 0; i < 9000; i++) { s += 'a'; a[i] = i; }";
  BOOST_TEST(run_jateste(program, {.steps = 50'000}).errors == "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
