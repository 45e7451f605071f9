#include <boost/test/unit_test.hpp>

#include "conformance/common/toml.hpp"
#include "conformance/suite/case_writer.hpp"
#include "conformance/suite/selection.hpp"
#include "tests/conformance/harness/toy.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

Case case_from(const std::string& keys, const Setting& setting = toy_setting()) {
  return make_case(parse_cases("[[case]]\nname = 'a'\n" + keys, "1.toml", toy_language()).at(0), setting);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(suites)

BOOST_AUTO_TEST_CASE(values_join_text_bytes_and_repetitions) {
  const Case made =
      case_from("program = ['a', { hex = 'ff 00' }, { text = 'bc', times = 3 }, { text = 'd', times = 0 }]");
  BOOST_TEST(made.program() == std::string("a\xFF\0bcbcbc", 9));
}

BOOST_AUTO_TEST_CASE(a_faulty_case_is_refused_with_the_cause) {
  const std::vector<std::pair<std::string, std::string>> faulty{
      {"", "'program' is missing"},
      {"program = 1", "'program' must be a string"},
      {"program = { hex = 'abc' }", "pairs of hexadecimal digits"},
      {"program = { text = 'ab', times = 16777216 }", "limit of 16 MiB"},
      {"program = ''\nobligation = 'vaild'", "the choices are: valid, typed, loose"},
      {"program = ''\nerror = 'runtime'", "unknown error 'runtime'"},
      {"program = ''\nline = 2", "the key 'error' is needed"},
      {"program = ''\nstatus = 256", "from 0 to 255"},
      {"program = ''\nid = 'b'", "not both"},
      {"program = ''\npath = '../a'", "inside the case's folder"},
      {"program = ''\nthen = ['cc \"a']", "a second quote"},
      {"program = ''\nform = 'x'", "a form needs a group"},
      {"program = ''\nstage = []", "at least one stage"},
      {"program = ''\ndialect.new.stdout = ''", "unknown dialect 'new'"},
      {"program = ''\nfiles.'../up' = ''", "inside the case's folder"},
      {"program = ''\nfiles_after.'/top' = ''", "inside the case's folder"},
      {"program = ''\nvia = 'stdin'\nstdin = 'x'", "already holds the program"},
  };
  for (const auto& entry : faulty) {
    const std::string message = error_of([&] { case_from(entry.first); });
    BOOST_TEST((message.starts_with("1.toml:") && has_text(message, entry.second)),
               entry.second << " not in: " << message);
  }
}

BOOST_AUTO_TEST_CASE(a_dialect_replaces_the_expectation_and_may_raise_the_level) {
  const std::string keys = "program = ''\nobligation = 'loose'\nstdout = 'new'\ndialect.old.error = 'syntax'";
  BOOST_TEST(!case_from(keys).required);
  const Case old = case_from(keys, toy_setting("run", "old"));
  BOOST_TEST(old.required);
  BOOST_TEST((old.expectations == std::vector<Expectation>{{.fault = Fault::Syntax}}));
}

BOOST_AUTO_TEST_CASE(a_derived_stage_keeps_only_the_errors_that_need_no_run) {
  const auto checked = [](const std::string& error) {
    return case_from("program = ''\nstdout = 'x'\nerror = " + toml_string(error), toy_setting("check"));
  };
  BOOST_TEST((checked("dynamic").expected() == Expectation{}));
  BOOST_TEST((checked("static").expected() == Expectation{.fault = Fault::Static}));
  BOOST_TEST(checked("static").required);
  BOOST_TEST(!checked("static-or-dynamic").required);
}

ASSAY_PROPERTY(a_written_case_reads_back_byte_for_byte) {
  const auto any_value = [] {
    return any_between(0, 1) == 0 ? any_bytes() : any_text_from({"a", "'", "'''", "\n", "\r\n", "\\", "\u00E9", "\t"});
  };
  Case written{.id = any_between(0, 1) == 0 ? "1/a/b c" : "elsewhere",
               .rule = "1",
               .obligation = "1.typed",
               .input = {.program = any_value(), .args = {"-v", "{}"}}};
  written.input.standard_input = any_value();
  written.input.files["a b"] = any_value();
  written.input.path = "deep/a.toy";
  written.input.then = {{"cc", "a b"}, {"./{stem}"}};
  written.expectations = {{any_value(), Fault::Dynamic, {{3, Pattern("^x'")}}, {{"gone", std::nullopt}}},
                          {.fault = Fault::Static,
                           .diagnostics = {{.line = 1, .text = any_value()}, {.line = 4}},
                           .status = 65,
                           .form = Pattern("(?P<line>.)"),
                           .only_diagnostics = true,
                           .not_printed = Words{"x"}},
                          {.output = "other", .errors = any_value(), .any_output = true}};
  const std::string text = decode_text(write_case(written, "run", "default"), "f");
  const Case read = make_case(parse_cases(text, "any.toml", toy_language()).at(0), toy_setting());
  RC_ASSERT(read.id == written.id);
  RC_ASSERT((read.input == written.input && read.expectations == written.expectations));
}

ASSAY_PROPERTY(each_case_is_in_exactly_one_shard) {
  const auto count = static_cast<std::size_t>(any_between(1, 20));
  const auto position = static_cast<std::size_t>(any_between(0, 1000));
  int owners = 0;
  for (std::size_t index = 1; index <= count; ++index)
    owners += Shard::parse(concat(index, '/', count)).has(position) ? 1 : 0;
  RC_ASSERT(owners == 1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
