#include <boost/test/unit_test.hpp>

#include "conformance/spec/spec_file.hpp"
#include "tests/conformance/harness/toy.hpp"

namespace assay::test {

BOOST_AUTO_TEST_SUITE(specifications)

BOOST_AUTO_TEST_CASE(rules_obligations_and_groups_are_read) {
  const Specification spec = parse_specification(R"(# A language

### Rule 4.2: A `title`

Level: required (convention). Refined by: 5.

- `one` (dynamic): It goes
  on here.
- `two` (static, optional): Text.
- `not` an obligation.

```
## Rule 9: Inside an example
- `three` (usage): Ignored.
```

## Rule 5: Other
Level: optional.
- `one` (syntax): Text.

## Group G: Both
Rules: 4.2, 5.
)",
                                                 "spec.md");
  BOOST_TEST(join(names_of(spec.rules, &Rule::id), " ") == "4.2 5");
  const Rule& first = spec.rules.front();
  BOOST_TEST(first.level() == "required (convention)");
  BOOST_TEST(first.refined_by == Words{"5"});
  BOOST_TEST(join(names_of(first.obligations, &Obligation::id), " ") == "4.2.one 4.2.two");
  BOOST_TEST(spec.find_obligation("4.2.one")->text == "It goes on here.");
  BOOST_TEST(spec.find_obligation("4.2.one")->required);
  BOOST_TEST(!spec.find_obligation("4.2.two")->required);
  BOOST_TEST(!spec.find_obligation("5.one")->required);
  BOOST_TEST(spec.find_group("G")->rules == (Words{"4.2", "5"}));
}

BOOST_AUTO_TEST_CASE(a_fault_is_reported_at_its_line) {
  const std::string rule = "## Rule 1: A\nLevel: required.\n";
  const std::vector<std::pair<std::string, std::string>> faulty{
      {"Only prose.", "spec.md: found no rule"},
      {"\n## Rule 1: A\n", "spec.md:2: rule 1 needs a line"},
      {"## Rule 1 A\n", "spec.md:1: a rule's heading"},
      {"## Rule a/b: A\n", "spec.md:1: the id"},
      {"## Rule 1: A\nLevel: maybe.\n", "spec.md:2: write 'Level:"},
      {rule + rule, "spec.md:3: the id '1' is used twice"},
      {rule + "- `a` (behavior): Text.\n", "spec.md:3: unknown kind 'behavior'"},
      {rule + "- `a` (static, rare): Text.\n", "spec.md:3: unknown mark"},
      {rule + "- `a` (static): A.\n- `a` (static): B.\n", "spec.md:4: the name 'a' is used twice"},
      {rule + "- `a b` (static): Text.\n", "spec.md:3: an obligation has the form"},
      {rule + "\n| `a` | static | Text. |\n", "spec.md:4: an obligation has the form"},
      {rule + "\n<h2>Rule 2: B</h2>\n\nLevel: optional.\n", "spec.md:6: this level belongs to no rule"},
      {rule + "\n<!-- later\n", "spec.md:4: this block of HTML is never closed"},
      {rule + "## Group G: B\nRules: 2.\n", "spec.md:4: unknown rule '2'"},
  };
  for (const auto& entry : faulty) {
    BOOST_TEST(error_of([&] { parse_specification(entry.first, "spec.md"); }).substr(0, entry.second.size()) ==
               entry.second);
  }
}

BOOST_AUTO_TEST_CASE(every_usual_spelling_gives_the_same_rule) {
  const auto read = [](const std::string& heading, const std::string& level, const std::string& item) {
    const std::string text = concat("## Rule 1: A\nLevel: required.\n\n", heading, "\n\n", level, "\n\n", item, '\n');
    Rule rule = parse_specification(text, "spec.md").rules.back();
    rule.text.clear();
    return rule;
  };
  const std::string heading = "## Rule 2: Names";
  const std::string level = "Level: optional.";
  const std::string item = "- `known` (static): It is.";
  const Rule clean = read(heading, level, item);
  BOOST_TEST(clean.obligations.size() == 1U);
  for (const char* other : {"Rule 2: Names\n---", "Rule 2: Names\n===", "**Rule 2: Names**", "**Rule 2:** Names",
                            "## Rule 2: Names ##", "## **Rule 2**: Names", "## Rule 2 - Names", "##Rule 2: Names"}) {
    BOOST_TEST((read(other, level, item) == clean), other);
  }
  for (const char* other :
       {"**Level:** optional", "Level: Optional.", "- Level: *optional*.", "Level: optional.\n---"}) {
    BOOST_TEST((read(heading, other, item) == clean), other);
  }
  for (const char* other :
       {"1. `known` (static): It is.", "- **known** (static) - It is.", "- `known` *(static)*: It is.",
        "- `known` [static]: It is.", "- `known`: (static) It is.", "- known (Static): It\nis.",
        "- **`known`** (_static_): It is.", "> - `known` (static): It is.", "`known` (static): It is.",
        "- Checks\n  - `known` (static) \u2014 It is.", "\u2022 \u2018known\u2019 (static): It is."}) {
    BOOST_TEST((read(heading, level, other) == clean), other);
  }
  for (const char* prose :
       {"<!--\n- `known` (static): It is.\n-->", "    - `known` (static): It is.", "- Checks (static) come first."}) {
    BOOST_TEST(read(heading, level, prose).obligations.empty(), prose);
  }
}

BOOST_AUTO_TEST_CASE(a_language_has_defaults) {
  const Language plain = parse_language("name = 'a'\nextension = '.a'", "home/language.toml");
  BOOST_TEST(plain.suite == "home/cases");
  BOOST_TEST(plain.stage("run").late_syntax_errors);
  BOOST_TEST(toy_language().stages.front().name == "run");
  BOOST_TEST(error_of([] { parse_language("name = 'a'\nextension = 'a'", "f"); }).starts_with("f:2: an extension"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
