#include "conformance/common/tool_messages.hpp"

#include <boost/test/unit_test.hpp>

#include "conformance/common/toml.hpp"
#include "conformance/grade/builder.hpp"
#include "conformance/judge/ending.hpp"

namespace assay {
namespace {

Toml table_of_messages() {
  return Toml::parse(read_text(Path(ASSAY_SOURCE_DIR) / "conformance/common/tool_messages.toml"), "tool_messages.toml");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tool_messages)

BOOST_AUTO_TEST_CASE(each_regex_matches_its_sample) {
  for (const Toml& kind : table_of_messages().entries()) {
    for (const Toml& entry : kind.list()) {
      const std::string sample = entry.at("sample").text();
      BOOST_TEST(Pattern(concat("(?m)", entry.at("regex").text())).occurs_in(sample), entry.place().text());
      BOOST_TEST(tool_message(kind.key()).occurs_in(sample), entry.place().text());
    }
  }
}

BOOST_AUTO_TEST_CASE(the_judge_takes_each_trace_for_a_crash_and_a_diagnostic_for_none) {
  for (const char* kind : {"uncaught_exception", "native_crash"}) {
    for (const Toml& entry : table_of_messages().at(kind).list())
      BOOST_TEST(crash_in({.status = 1, .errors = entry.at("sample").text()}, {}, "a.x").has_value(),
                 entry.place().text());
  }
  for (const Toml& entry : table_of_messages().at("build_error").list())
    BOOST_TEST(!crash_in({.status = 1, .errors = entry.at("sample").text()}, {}, "a.x").has_value(),
               entry.place().text());
}

BOOST_AUTO_TEST_CASE(a_failed_build_is_summed_up_by_its_error) {
  const std::vector<Toml> entries = table_of_messages().at("build_error").list();
  BOOST_TEST(has_text(first_error_in(entries.front().at("sample").text()), "undeclared"));
  BOOST_TEST(has_text(first_error_in(entries.back().at("sample").text()), "undefined reference"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay
