#include "reference/core/encoding.hpp"

#include <boost/test/unit_test.hpp>

#include "reference/core/lexical_faults.hpp"

namespace assay::reference {

using namespace std::string_view_literals;

BOOST_AUTO_TEST_SUITE(encoding)

BOOST_AUTO_TEST_CASE(wide_text_is_known_with_a_mark_or_without) {
  for (const auto file : {"\xFF\xFEp\0"sv, "\xFE\xFF\0p"sv, "\xFF\xFE"sv, "p\0r\0"sv, "\0p\0r"sv}) {
    BOOST_TEST(wide_encoding(file).value_or("") == "UTF-16");
  }
  for (const auto file : {"\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "p\0\0\0"sv, "\0\0\0p"sv}) {
    BOOST_TEST(wide_encoding(file).value_or("") == "UTF-32");
  }
  for (const auto file : {""sv, "p\0"sv, "print"sv, "p\0rint"sv, "\xEF\xBB\xBFp"sv}) BOOST_TEST(!wide_encoding(file));
}

BOOST_AUTO_TEST_CASE(a_character_that_looks_like_another_is_named) {
  BOOST_TEST(describe_character("\u00A0x") == "non-breaking space (U+00A0); use a plain space");
  BOOST_TEST(describe_character("\u2013") == "dash (U+2013); use a plain '-'");
  BOOST_TEST(describe_character("\x93") == R"(byte '\x93', which is not UTF-8 (a curly quote in Windows-1252))");
  BOOST_TEST(describe_character("\u00E9x") == "character '\u00E9'");
  BOOST_TEST(describe_character("\0"sv) == R"(character '\x00')");
}

BOOST_AUTO_TEST_CASE(a_stray_character_outside_ascii_breaks_the_rule_on_saved_files) {
  BOOST_TEST(stray_character("a@b", 1, "L5.stray").obligation == "L5.stray");
  const Diagnostic foreign = stray_character("a\u20ACb", 1, "L5.stray");
  BOOST_TEST(foreign.obligation == "T4.foreign-text");
  BOOST_TEST(foreign.lexeme == "\u20AC");
  BOOST_TEST(stray_character("a\xE2", 1, "L5.stray").lexeme == "\xE2");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
