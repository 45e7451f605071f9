#include "conformance/shrink/reducer.hpp"

#include "conformance/common/text.hpp"
#include "conformance/shrink/pieces.hpp"
#include "tests/support/property.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::fuzz {

BOOST_AUTO_TEST_SUITE(reducer)

ASSAY_PROPERTY(pieces_join_into_their_text) {
  const std::string text = test::any_bytes() + test::any_text_from({"a", "1", "\"", "'", " ", "\n", "(", ")"});
  RC_ASSERT(join_pieces(split_pieces(text)) == text);
}

ASSAY_PROPERTY(any_text_reduces_to_what_matters) {
  const std::string before = test::any_text_from({"a ", "12 ", "\"s\" ", ";\n", "(", ")", "{", "}", "+"});
  const std::string after = test::any_text_from({" b", " 7", ";", ")", "]", "[", "\n"});
  const auto has_mark = [](const std::string& text) { return has_text(text, "@"); };
  RC_ASSERT(trim(reduce_program(before + '@' + after, has_mark)) == "@");
}

BOOST_AUTO_TEST_CASE(deep_nesting_goes_in_few_steps) {
  std::size_t accepted = 0;
  const auto is_balanced_round_mark = [&](const std::string& text) {
    const bool holds = has_text(text, "@") && std::ranges::count(text, '(') == std::ranges::count(text, ')');
    accepted += holds ? 1 : 0;
    return holds;
  };
  BOOST_TEST(reduce_program(test::repeated("(", 200) + '@' + test::repeated(")", 200), is_balanced_round_mark) ==
             "@\n");
  BOOST_TEST(accepted < 20U);
}

BOOST_AUTO_TEST_CASE(the_result_is_laid_out_tidily) {
  BOOST_TEST(join_tidily(split_pieces(" var\n x\"\" +-1 ;\n\nprint x [ 0:1];")) == "var x \"\" +-1;\nprint x[0:1];\n");
}

BOOST_AUTO_TEST_CASE(bytes_shrink_to_the_length_that_matters) {
  const auto is_long = [](const std::string& bytes) { return bytes.size() > 255; };
  BOOST_TEST(reduce_bytes(std::string(5000, 'x'), is_long).size() == 256U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::fuzz
