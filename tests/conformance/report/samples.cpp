#include "tests/conformance/report/samples.hpp"

#include "conformance/spec/spec_file.hpp"

namespace assay::test {
namespace {

constexpr std::string_view sample_specification = R"(# Toy

| Sign | Use |
|---|---|
| `:` | Slices |

## Rule 1: `print` prints

Level: required.

- `value` (behaviour): The value is printed.

## Rule 2.1: Slices stay inside

Level: required.

<script>alert(1)</script>

See [this](javascript:alert(1)).

```
## Rule 1: only an example
```

- `inside` (behaviour): A slice inside the string is taken.
- `outside` (dynamic): A bound *outside* it is an error.

## Rule D1: Integers wrap

Level: optional.

- `wraps` (behaviour): Overflow wraps.
)";

std::vector<Rule> sample_rules() { return parse_specification(std::string(sample_specification), "spec.md").rules; }

CaseRecord sample_case(const std::string& rule, std::string_view name, const std::string& program,
                       Fault fault = Fault::None) {
  return {.id = concat(rule, '/', name),
          .rule = rule,
          .kind = kind_of(fault),
          .required = rule != "D1",
          .place = {concat("suite/", rule, ".toml"), 7},
          .program = program,
          .program_bytes = program.size(),
          .fault = fault};
}

CaseResult failing(Verdict verdict, const std::string& detail, const std::string& expected, const std::string& actual) {
  return {.verdict = verdict, .detail = detail, .expected = expected, .actual = actual, .ending = "exit 0"};
}

template <class Data>
std::string render_from(const std::vector<Format<Data>>& formats, std::string_view name, const Data& data,
                        const ReportOptions& options) {
  for (const Format<Data>& format : formats) {
    if (format.name == name) return format.render(data, options);
  }
  throw Error(concat("no format is called ", name));
}

}  // namespace

Results sample_run() {
  return {.language = "toy",
          .stage = "run",
          .dialect = std::string(default_dialect),
          .rules = Rules(sample_rules()),
          .cases = {sample_case("1", "prints", "print 1;\n"), sample_case("1", "prints-slice", "print s[0:2];\n"),
                    sample_case("2.1", "in-range", "print s[0:1];\n"),
                    sample_case("2.1", "past-the-end", "print s[0:9];\n", Fault::Dynamic),
                    sample_case("2.1", "reversed", "print s[2:1];\n", Fault::Dynamic),
                    sample_case("D1", "overflows", "print big + 1;\n")}};
}

Implementation& add_passing(Results& results, const std::string& name) {
  return results.implementations.emplace_back(
      Implementation{.name = name,
                     .command = "./interp {}",
                     .profile = "takes a file",
                     .again = "assay run toy",
                     .subject = "-- ./interp",
                     .cases = std::vector<CaseResult>(results.cases.size(), {Verdict::Pass})});
}

Implementation& add_faulty(Results& results, const std::string& name) {
  Implementation& faulty = add_passing(results, name);
  faulty.cases[PrintsSlice] = failing(Verdict::WrongOutput, "printed the wrong output", "ab\n", "ab \n");
  faulty.cases[PastTheEnd] = failing(Verdict::MissedError, "missed a dynamic error", "", "abc\n");
  faulty.cases[Reversed] = failing(Verdict::MissedError, "missed a dynamic error", "", "\n");
  faulty.cases[Overflows] = failing(Verdict::WrongOutput, "printed the wrong output", "-1\n", "256\n");
  faulty.causes = {{.rule = "2.1", .obligations = {"2.1.outside"}, .cases = {PastTheEnd, Reversed, PrintsSlice}}};
  return faulty;
}

Implementation& add_untested(Results& results, const std::string& name) {
  Implementation& untested = add_passing(results, name);
  untested.problem = "did not build\nmain.c:3: error";
  untested.cases.assign(results.cases.size(), {.verdict = Verdict::Skipped, .unrun = true});
  return untested;
}

Results worst_run(std::size_t implementations, std::size_t rules, std::size_t cases_a_rule) {
  Results results{.language = "toy", .stage = "run", .dialect = std::string(default_dialect)};
  for (std::size_t rule = 0; rule < rules; ++rule) {
    results.rules.push_back({.id = concat(rule), .title = "A title of about the usual length"});
    for (std::size_t index = 0; index < cases_a_rule; ++index) {
      results.cases.push_back(sample_case(concat(rule), concat("case-", index), std::string(500, '<')));
    }
  }
  for (std::size_t number = 0; number < implementations; ++number) {
    Implementation& broken = add_passing(results, concat("submission-", number));
    broken.cases.assign(results.cases.size(), failing(Verdict::WrongOutput, "printed the wrong output", "1\n",
                                                      concat(number, std::string(790, '&'))));
    for (std::size_t index = 0; index < results.cases.size(); ++index) {
      if (index % cases_a_rule == 0) broken.causes.push_back({.rule = results.cases[index].rule});
      broken.causes.back().cases.push_back(index);
    }
  }
  return results;
}

Coverage sample_coverage() {
  const std::vector<Rule> rules = sample_rules();
  return {.language = "toy",
          .specification = std::string(sample_specification),
          .witnesses = {{"1/prints", {"suite/1.toml", 1}, "print 1;\n"},
                        {"2.1/in-range", {"suite/2.1.toml", 5}, "print s[0:1];\n"}},
          .rules = {{rules[0], {{rules[0].obligations[0], {0, 1}, 1}}},
                    {rules[1], {{rules[1].obligations[0], {1}, 1}, {rules[1].obligations[1]}}},
                    {rules[2], {{rules[2].obligations[0]}}}},
          .mutants = {{{"1.value/twice", "1.value", "1/prints", "1", true},
                       {"2.1.inside/off-by-one", "2.1.inside", "2.1/in-range", "1", false},
                       {"2.1.outside/clamped", "2.1.outside"}}},
          .notes = {"One program ran out of steps."},
          .headings = parse_specification(std::string(sample_specification), "spec.md").headings};
}

std::string render(std::string_view format, const Results& results, const ReportOptions& options) {
  return render_from(results_formats(), format, results, options);
}

std::string render(std::string_view format, const Coverage& coverage) {
  return render_from(coverage_formats(), format, coverage, {});
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

bool has_in_order(std::string_view text, const Words& parts) {
  for (const std::string& part : parts) {
    const std::size_t at = text.find(part);
    if (at == std::string_view::npos) return false;
    text.remove_prefix(at + part.size());
  }
  return true;
}

}  // namespace assay::test
