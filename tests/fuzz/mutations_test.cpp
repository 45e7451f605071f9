#include "fuzz/mutate/mutations.hpp"

#include "tests/support/property.hpp"

namespace assay::fuzz {
namespace {

std::vector<SourceFile> source_of(const std::string& name, const std::string& text) {
  return {{name, text, source_language_of(name, Path(ASSAY_SOURCE_DIR) / "spec/source-languages.toml")}};
}

/// Each mutant's text, with no white space.
Words mutants_of(const std::string& name, const std::string& text) {
  const std::vector<SourceFile> sources = source_of(name, text);
  Words texts;
  for (const Mutation& mutation : mutations_of(sources, 0))
    texts.push_back(without_white_space(mutated_text(sources, 0, {mutation})));
  return texts;
}

void check_has(const Words& mutants, const Words& wanted) {
  for (const std::string& text : wanted) BOOST_TEST(contains(mutants, without_white_space(text)), text);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mutations)

BOOST_AUTO_TEST_CASE(languages_with_parentheses) {
  for (const char* name : {"a.c", "a.cpp", "A.java", "a.js"}) {
    check_has(mutants_of(name, "{ if (a < b && ok(c)) fail(1); }"),
              {"{ if (a <= b && ok(c)) fail(1); }", "{ if (a < b) fail(1); }", "{ if (ok(c)) fail(1); }",
               "{ if (a < b && ok(c)) ; }", "{ if (a < b && ok(c)) fail(2); }", "{ if (a < b && (c)) fail(1); }"});
  }
}

BOOST_AUTO_TEST_CASE(python_keeps_its_blocks) {
  check_has(mutants_of("a.py", "if not a or b:\n    raise E(\n  x)\nc = -1\n"),
            {"if not a or b: pass c = -1", "if False: raise E(x) c = -1", "if a or b: raise E(x) c = -1",
             "if not a or b: raise E(x) c = 1"});
}

BOOST_AUTO_TEST_CASE(go_and_rust_have_no_parentheses) {
  check_has(mutants_of("a.go", "{\nif a == 0 {\nreturn err\n}\n}"),
            {"{ if true { return err } }", "{ if a == 0 { } }"});
  check_has(mutants_of("a.rs", "{ if a > b { n += 1; } }"), {"{ if false { n += 1; } }", "{ if a > b { ; } }"});
}

BOOST_AUTO_TEST_CASE(comments_messages_and_types_are_left_alone) {
  BOOST_TEST(mutants_of("a.cpp", "#include <a+b>\n// a < 1\n/* b + 2 */ List<T> *p;").empty());
  BOOST_TEST(mutants_of("a.py", "# a < 1\n\"\"\"b + 2\nif c\"\"\"\nimport d").empty());
  BOOST_TEST(mutants_of("a.rs", "fn f<'a>(s: &'a str) -> Vec<&'a str> { \"no such name\" }").empty());
}

ASSAY_PROPERTY(any_text_gives_mutations_that_lie_inside_it_and_change_it) {
  static const std::vector<SourceFile> languages{source_of("a.c", "")[0], source_of("a.py", "")[0],
                                                 source_of("a.go", "")[0]};
  const std::string text =
      test::any_text_from({"if", " ", "\n", "(", ")", "{", "}", "a", "1", "&&", "or", ";", ":", "-", "\"", "'", "."});
  for (SourceFile source : languages) {
    source.text = text;
    for (const Mutation& mutation : mutations_of({source}, 0)) {
      RC_ASSERT(mutation.begin < mutation.end);
      RC_ASSERT(mutation.end <= text.size());
      RC_ASSERT(mutated_text({source}, 0, {mutation}) != text);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::fuzz
