#include <boost/test/unit_test.hpp>

#include "reference/core/strings.hpp"
#include "reference/textjedi/commands.hpp"
#include "tests/reference/textjedi/run.hpp"

namespace assay::test {
namespace {

using reference::textjedi::max_text_bytes;

/// Leaves a text of the greatest size in `s`.
std::string fill_text() { return "new text s; s := \"x\";" + repeated("s := s + s;", 26); }

}  // namespace

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(calls_nest_256_deep) {
  const auto nest = [](std::size_t levels) {
    return run("output " + repeated("insert(\"\", 0, ", levels) + "\"a\"" + repeated(")", levels) + ';');
  };
  BOOST_TEST(nest(256).output == "a\n");
  BOOST_TEST(nest(257).obligation == "D5.nesting");
  BOOST_TEST(nest(20'000).obligation == "D5.nesting");
}

BOOST_AUTO_TEST_CASE(a_built_text_holds_64_mebibytes) {
  const Ran ran = run(fill_text() + "output size(s); s := s + \"x\";");
  BOOST_TEST(ran.output == "67108864\n");
  BOOST_TEST(ran.obligation == "D5.text-length");
}

BOOST_AUTO_TEST_CASE(a_file_holds_64_mebibytes) {
  const auto read = [](std::size_t size) {
    return run("new text s; read s from f; output size(s);", {.files = {{"f.txt", std::string(size, 'x')}}});
  };
  BOOST_TEST(read(max_text_bytes).output == "67108864\n");
  BOOST_TEST(read(max_text_bytes + 1).obligation == "D5.text-length");
}

BOOST_AUTO_TEST_CASE(a_line_of_input_has_the_same_limit) {
  const Setting long_line{.input = std::string(max_text_bytes + 3, 'x')};
  BOOST_TEST(run("new text s; input s prompt \"\";", long_line).obligation == "D5.text-length");
}

BOOST_AUTO_TEST_CASE(all_texts_together_take_a_gibibyte) {
  reference::Budget budget;
  reference::StringMemory memory{.budget = budget, .held = reference::max_memory_bytes - 10};
  reference::Text last(memory);
  {
    reference::Text ten(memory);
    ten.append("0123456789", 0);
    BOOST_CHECK_THROW(last.append("x", 0), reference::Rejection);
  }
  last.append("x", 0);
  BOOST_TEST(last.view() == "x");
}

// The budget counts the bytes that are copied or searched, so it shows linear work without a clock.
BOOST_AUTO_TEST_CASE(editing_a_variable_does_not_copy_it) {
  const std::string program = "new text s;" + repeated("s := s + \"ab\";", 50'000) +
                              repeated("s := override(s, 5, \"x\"); s := subs(s, 1, size(s));", 25'000) +
                              "output size(s);";
  BOOST_TEST(run(program, {.steps = 200'000}).output == "75000\n");
}

BOOST_AUTO_TEST_CASE(long_texts_use_up_the_budget) {
  BOOST_CHECK_THROW(run(fill_text(), {.steps = 10'000}), reference::BudgetExhausted);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
