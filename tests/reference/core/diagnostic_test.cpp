#include "reference/core/diagnostic.hpp"

#include <algorithm>

#include "tests/support/property.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::reference {
namespace {

std::string rendered_at(std::string text, std::size_t offset) {
  return render({Phase::Static, "11.wrong", offset, "text"}, Source("a.x", std::move(text)));
}

std::string excerpt_at(std::string text, std::size_t offset) {
  const std::string all = rendered_at(std::move(text), offset);
  return all.substr(all.find('\n') + 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnostics)

BOOST_AUTO_TEST_CASE(a_report_has_the_place_the_rule_the_line_and_a_caret) {
  BOOST_TEST(rendered_at("one\ntwo three\nfour", 8) == "a.x:2:5: static error: text [rule 11]\ntwo three\n    ^\n");
}

BOOST_AUTO_TEST_CASE(a_usage_error_has_no_place) {
  BOOST_TEST(render({Phase::Usage, "U1.flag", 0, "text"}, {}) == "assay-ref: usage error: text [rule U1]\n");
}

BOOST_AUTO_TEST_CASE(a_rule_id_may_have_dots) {
  BOOST_TEST(rule_of("3.1.part") == "3.1");
  BOOST_TEST(rule_of("D5") == "D5");
}

BOOST_AUTO_TEST_CASE(the_caret_lines_up_after_tabs_wide_characters_and_escapes) {
  BOOST_TEST(excerpt_at("\t\u20AC x", 5) == "\t\u20AC x\n\t  ^\n");
  BOOST_TEST(excerpt_at("\x01x", 1) == "\\x01x\n    ^\n");
}

BOOST_AUTO_TEST_CASE(the_end_of_a_file_is_a_place) {
  BOOST_TEST(excerpt_at("", 0) == "\n^\n");
  BOOST_TEST(excerpt_at("ab", 99) == "ab\n  ^\n");
  BOOST_TEST(rendered_at("ab\n", 3).starts_with("a.x:2:1:"));
}

BOOST_AUTO_TEST_CASE(a_mark_and_a_carriage_return_are_not_shown) {
  BOOST_TEST(rendered_at("\xEF\xBB\xBFxy\r\n", 4) == rendered_at("xy\n", 1));
}

BOOST_AUTO_TEST_CASE(a_long_line_is_cut_between_characters) {
  const std::string kept = test::repeated("\u20AC", 26);
  const std::string side = test::repeated("\u20AC", 1000);
  BOOST_TEST(excerpt_at(side + "x" + side, side.size()) ==
             "..." + kept + "x" + kept + "...\n" + std::string(29, ' ') + "^\n");
}

ASSAY_PROPERTY(a_place_agrees_with_counting) {
  const std::string text = test::any_text_from({"a", "\n", "\r\n", "\t"});
  const std::string before = text.substr(0, test::any_between(0, std::ssize(text)));
  const Place place = Source("", text).place_of(before.size());
  RC_ASSERT(place.line == 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')));
  RC_ASSERT(place.column == before.size() - before.rfind('\n'));
}

ASSAY_PROPERTY(a_report_is_three_lines_whatever_the_bytes) {
  const std::string text = test::any_bytes();
  RC_ASSERT(std::ranges::count(rendered_at(text, test::any_between(0, std::ssize(text))), '\n') == 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
