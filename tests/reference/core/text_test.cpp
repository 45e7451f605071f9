#include "reference/core/text.hpp"

#include "reference/core/arithmetic.hpp"
#include "tests/support/property.hpp"

namespace assay::reference {

BOOST_AUTO_TEST_SUITE(text)

BOOST_AUTO_TEST_CASE(pieces_are_joined) {
  BOOST_TEST(concat("a", 'b', -3, std::string("c"), std::size_t{4}) == "ab-3c4");
  BOOST_TEST(join(std::vector<std::string>{"", "a", "b"}, ", ") == ", a, b");
  BOOST_TEST(join(std::vector<std::string>{}, ", ") == "");
}

BOOST_AUTO_TEST_CASE(only_well_formed_utf8_is_a_character) {
  BOOST_TEST(character_length("ab") == 1U);
  BOOST_TEST(character_length("\xC2\x80") == 2U);
  BOOST_TEST(character_length("\xED\x9F\xBF") == 3U);
  BOOST_TEST(character_length("\xF4\x8F\xBF\xBF") == 4U);
  // Empty, stray, cut off, broken off, three overlong forms, a surrogate, and past U+10FFFF.
  for (const char* bad : {"", "\x80", "\xE2\x82", "\xC3(", "\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF",
                          "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    BOOST_TEST(character_length(bad) == 0U, printable(bad));
  }
}

BOOST_AUTO_TEST_CASE(what_could_upset_a_terminal_is_escaped) {
  BOOST_TEST(printable("a\t\u00E9\u20AC") == "a\t\u00E9\u20AC");
  BOOST_TEST(printable({"\0\n\x1B\x7F\xFF", 5}) == R"(\x00\x0A\x1B\x7F\xFF)");
  BOOST_TEST(printable("\xC2\x9B\xE2\x80\xA8\xEF\xBF\xBF") == R"(\xC2\x9B\xE2\x80\xA8\xEF\xBF\xBF)");
}

ASSAY_PROPERTY(printable_text_needs_no_more_escaping) {
  const std::string once = printable(test::any_bytes());
  RC_ASSERT(printable(once) == once);
}

BOOST_AUTO_TEST_CASE(a_long_quotation_is_cut_between_characters) {
  const std::string most(40, 'a');
  BOOST_TEST(quote(most) == "'" + most + "'");
  BOOST_TEST(quote(most + "b") == "'" + most + "...'");
  BOOST_TEST(quote(most.substr(1) + "\u20ACb") == "'" + most.substr(1) + "\u20AC...'");
}

BOOST_AUTO_TEST_CASE(letter_case_is_that_of_ascii) {
  BOOST_TEST(lower_case("@AZ[\u00C9") == "@az[\u00C9");
  BOOST_TEST(equal_ignoring_case("Print", "pRINT"));
  BOOST_TEST(!equal_ignoring_case("print", "prints"));
}

BOOST_AUTO_TEST_CASE(replacing_never_looks_at_its_own_result) {
  BOOST_TEST(replace_all("aaab", "a", "aa") == "aaaaaab");
  BOOST_TEST(replace_all("aabb", "ab", "") == "ab");
  BOOST_TEST(replace_all("ab", "", "x") == "ab");
}

ASSAY_PROPERTY(searching_agrees_with_the_standard_library) {
  const std::string whole = test::any_text_from({"a", "b", {'\0'}});
  const std::string part = test::any_text_from({"a", "b", {'\0'}}).substr(0, test::any_between(0, 4));
  const auto from = static_cast<std::size_t>(test::any_between(0, std::ssize(whole) + 1));
  RC_ASSERT(find_text(whole, part, from) == whole.find(part, from));
  RC_ASSERT(has_any(whole, part) == (whole.find_first_of(part) != std::string::npos));
}

BOOST_AUTO_TEST_CASE(a_numeral_is_whole_and_in_range) {
  BOOST_TEST(parse_decimal<std::int32_t>("-2147483648").value() == INT32_MIN);
  BOOST_TEST(parse_decimal<std::int32_t>("0000000000002147483647").value() == INT32_MAX);
  for (const char* bad : {"", "-", "+1", " 1", "1x", "2147483648", "-2147483649"}) {
    BOOST_TEST(!parse_decimal<std::int32_t>(bad), bad);
  }
  BOOST_TEST(wrap(std::int64_t{INT32_MAX} + 1) == INT32_MIN);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
