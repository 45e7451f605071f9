// The reader of layouts, and of a test by one. The input is a choice of paths, a program, a partner file and a layout.

#include <array>

#include "conformance/layout/layout_file.hpp"
#include "conformance/layout/recognition.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/suite/case_writer.hpp"
#include "conformance/suite/suite.hpp"
#include "fuzz/targets/support/pieces.hpp"
#include "fuzz/targets/support/reading.hpp"
#include "fuzz/targets/support/repository.hpp"

namespace assay::fuzz {
namespace {

const LayoutFolder& shipped() {
  static const LayoutFolder shipped(all_languages().front().folder.parent_path() / "layouts");
  return shipped;
}

struct Place {
  const char* program;
  const char* partner;
};

/// Places that the shipped layouts know.
constexpr std::array<Place, 14> places{{{"spec.txt", "a.out"},
                                        {"jq.test", "modules/a.jq"},
                                        {"step1_a.mal", "inc.mal"},
                                        {"tests/draft7/a.json", "remotes/a.json"},
                                        {"a/b.js", "../harness/assert.js"},
                                        {"valid/a.toml", "valid/a.json"},
                                        {"testfile1.txt", "output1.txt"},
                                        {"topic/a.lox", "topic/a.out"},
                                        {"language/topic/a.wren", "language/topic/b.wren"},
                                        {"chapter_1/valid/a.c", "../expected_results.json"},
                                        {"chapter_2/invalid_parse/a.c", "../test_properties.json"},
                                        {"a.in", "a.status"},
                                        {"tests/a.t", "expected/a.err"},
                                        {"a.t", "a.args"}}};

void check_cases(SuiteInPlace& suite) {
  const Language& language = suite.language();
  const Suite definitions = suite.take_cases("");
  for (const Setting& setting : settings_of(language)) {
    for (const Case& given : cases_of(definitions, setting)) {
      require(is_case_id(given.id) && language.spec.find_rule(given.rule) != nullptr, "a case has a name and a rule",
              given.id);
      require(!given.expectations.empty() && (given.input.program || given.kind == Kind::Usage),
              "a case has a program, and expects something");
      require(!contains(Path(given.input.path), "..") && Path(given.input.path).is_relative(),
              "a program lies inside its case's folder", given.input.path);
      for (const auto& [name, source] : given.input.neighbours)
        require(!contains(Path(name), "..") && Path(name).is_relative(), "so do its neighbours", name);
      require(is_utf8(write_case(given, setting.stage.name, setting.dialect)), "a case can be written as a case file");
    }
  }
}

}  // namespace

void check_properties(std::string_view bytes) {
  Pieces pieces(bytes);
  const Place& place = pieces.one_of(places);
  const std::string program = pieces.text();
  const std::string partner = pieces.text();
  std::optional<Layout> layout =
      read_or_refuse(pieces.rest(), [](const std::string& text) { return parse_layout(text, input_name, shipped()); });
  if (!layout || !layout->reader.empty()) return;  // A reader is a command.

  const TemporaryFolder holder(scratch_area());
  const Path top = holder.path() / "book" / "tests";
  for (const auto& [name, content] :
       Files{{"../expected_results.json", "{}"}, {"../test_properties.json", "{}"}, {place.program, program}}) {
    write_whole((top / name).lexically_normal(), content);
  }
  write_whole((top / place.partner).lexically_normal(), partner);
  try {
    check_cases(*read_in_place(std::move(*layout), top));
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(!is_blank(message) && printable_lines(message) == message, "an error is printable, and gives a reason",
            message);
  }
}

Words make_seeds() {
  const Words programs{
      "print 1; // expect: 1\n",
      "a b // Error at 'b': No.\n// [line 2] Error: Nor.\n",
      "f() // expect runtime error: No.\n",
      "import \"b\" // expect error\n// stdin: a\n// skip: why\n",
      "# A\n" + std::string(32, '`') + " example\n*a*\n.\n<em>a</em>\n" + std::string(32, '`') + '\n',
      ".a\n{\"a\": 1}\n1\n\n%%FAIL\n}\nerror\n",
      "(+ 1 2)\n;/a.*\n;=>3\n;>>> soft=True\n(f)\n",
      R"([{"description": "a", "schema": {}, "tests": [{"description": "b", "data": 1, "valid": true}]}])",
      "/*---\nflags: [raw]\nnegative: {phase: parse, type: SyntaxError}\n---*/\n",
      "# Output:\n# 1\n#\n# ARGS: 1 2\n"};
  const Words partners{"1\n", R"({"chapter_1/valid/a.c": {"return_code": 2, "stdout": "a"}})", "3\n", "-a 'b c'\n"};
  Words seeds;
  for (const std::string& name : shipped().names()) {
    for (std::size_t place = 0; place < places.size(); ++place) {
      for (std::size_t at = 0; at < programs.size(); ++at) {
        const std::string layout =
            at == 0 ? read_text(shipped().find(name).file) : concat("extends = \"", name, "\"\n");
        seeds.push_back(join_pieces({place}, {programs[at], partners[at % partners.size()], layout}));
      }
    }
  }
  return seeds;
}

}  // namespace assay::fuzz
