#include "conformance/layout/layout_file.hpp"
#include "conformance/layout/naming.hpp"
#include "conformance/layout/partner_reader.hpp"
#include "conformance/layout/split.hpp"
#include "tests/conformance/harness/toy.hpp"
#include "tests/support/property.hpp"

namespace assay {
namespace {

Layout layout_from(std::string_view text) {
  return parse_layout(text, "layout.toml", LayoutFolder(Path(ASSAY_SOURCE_DIR) / "spec/layouts"));
}

constexpr std::string_view in_comments = R"(
[split]
pattern = '(?m)^(?P<program>run .*)\n(?P<stdout>(?:#.*\n)*)'
prefix = "# "
replace = { "→" = "\t" })";

}  // namespace

BOOST_AUTO_TEST_SUITE(layouts)

BOOST_AUTO_TEST_CASE(a_record_has_its_line_and_its_groups) {
  const SplitFile split = split_file("\nrun a\n# 1→2\n\nrun b\n", "f", layout_from(in_comments));
  BOOST_TEST_REQUIRE(split.records.size() == 2U);
  BOOST_TEST(split.records[0].fields.at("stdout") == Words{"1\t2\n"});
  BOOST_TEST(split.records[1].line == 5U);
}

BOOST_AUTO_TEST_CASE(an_item_of_a_json_array_has_the_members_of_what_holds_it) {
  const Layout layout = layout_from("[split]\njson = ['', 'tests']");
  const SplitFile split = split_file("[{\"rule\": \"r\", \"tests\": [\n{\"stdout\": \"x\"},\n7]}]", "f", layout);
  BOOST_TEST_REQUIRE(split.records.size() == 1U);
  BOOST_TEST(split.records[0].fields.at("rule") == Words{"r"});
  BOOST_TEST(split.stray_lines == std::vector<std::size_t>{3});
}

BOOST_AUTO_TEST_CASE(a_header_gives_lists_and_nested_fields) {
  Fields fields;
  add_header_fields("/*\nflags: [a, b]\nnegative:\n  type: T\n*/", "f", layout_from(R"(header = '(?s)/\*(.*)\*/')"),
                    fields);
  BOOST_TEST(fields.at("flags") == (Words{"a", "b"}));
  BOOST_TEST(fields.at("negative.type") == Words{"T"});
}

BOOST_AUTO_TEST_CASE(a_misspelt_key_is_refused_with_its_line) {
  BOOST_TEST(
      has_text(test::error_of([] { layout_from("\n[[case]]\nstduot = 'x'"); }), "layout.toml:3: unknown key 'stduot'"));
}

BOOST_AUTO_TEST_CASE(programs_are_told_from_data_by_how_the_files_pair_up) {
  Layout layout = layout_from("extends = 'pairs'");
  infer_names({"a.ref", "a.x", "b.ref", "b.x", "d1.csv", "d2.csv", "d3.csv"}, layout);
  BOOST_TEST(layout.programs == Words{".x"});
  BOOST_TEST(contains(layout.beside[Role::Output], ".ref"));
}

BOOST_AUTO_TEST_CASE(a_file_that_adds_to_a_programs_name_is_no_program) {
  Layout layout = layout_from("extends = 'pairs'");
  infer_names({"a.c", "a.c.expected", "a.c.tags", "b.c", "b.c.expected", "b.c.tags"}, layout);
  BOOST_TEST(layout.programs == Words{".c"});
}

ASSAY_PROPERTY(a_recorded_output_reads_back_the_same) {
  static const Layout layout = layout_from(in_comments);
  const std::string output = test::any_text_from({"a", " ", "\t", "\n", "#", "é"}) + '\n';
  std::string file = "run a\n# old\nrun b\n";
  const Span span = *split_file(file, "f", layout).records.front().output;
  file.replace(span.start, span.size, as_written(output, file, span, layout.splitting));
  RC_ASSERT(split_file(file, "f", layout).records.front().fields.at("stdout") == Words{output});
}

ASSAY_PROPERTY(a_partners_name_gives_its_stem_back) {
  const std::string stem = "t" + test::any_text_from({"a", "1", "_", "-"});
  for (const char* form : {".out", "_output.txt", "out.*", "expected/*.txt"})
    RC_ASSERT(stem_in(name_for(stem, form), form) == stem);
}

ASSAY_PROPERTY(a_file_saved_on_windows_reads_as_it_was_written) {
  const std::string text = test::any_text_from({"a", "\n", " ", "é"});
  RC_ASSERT(as_first_saved("\xEF\xBB\xBF" + replace_all(text, "\n", "\r\n")) == text);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay
