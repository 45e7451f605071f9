#include "conformance/report/mutation/mutation_formats.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "conformance/common/spread.hpp"
#include "conformance/report/common/html_template.hpp"
#include "conformance/report/common/markdown_text.hpp"

namespace assay {
namespace {

std::string share_of(std::size_t count, const MutantCounts& counts) {
  return fmt::format("{} of {} ({}%)", count, counts.built(), static_cast<int>(counts.percent_of_built(count)));
}

Words summary_of(const MutationResults& results) {
  const MutantCounts counts = results.counts();
  Words lines{concat("Mutants killed by the suite's ", count_of(results.cases, "test"), ": ",
                     share_of(counts.killed, counts), '.')};
  if (!results.tests.empty())
    lines.push_back(concat("With ", count_of(results.tests.size(), "new test"), ": ",
                           share_of(counts.killed + counts.killed_by_new_tests, counts), '.'));
  if (counts.no_difference > 0)
    lines.push_back(concat("No difference found in ", count_of(results.programs, "program"), ": ",
                           count_of(counts.no_difference, "mutant"), ", which may behave as the reference does."));
  if (counts.not_built > 0)
    lines.push_back(concat("Dropped because they do not build: ", count_of(counts.not_built, "mutant"), '.'));
  if (results.mutants.size() < results.possible)
    lines.push_back(
        concat("This is a random sample of ", results.mutants.size(), " of the ", results.possible, " possible mutants",
               results.interrupted ? ", because the run was interrupted." : "; a longer --time tries more."));
  return lines;
}

std::string place_of(const MutantRecord& mutant) { return concat(mutant.file, ':', mutant.line); }

std::vector<const MutantRecord*> mutants_with(const MutationResults& results, MutantStatus status) {
  std::vector<const MutantRecord*> some;
  for (const MutantRecord& mutant : results.mutants) {
    if (mutant.status == status) some.push_back(&mutant);
  }
  return some;
}

std::string expectation_of(const NewTestRecord& test) {
  const std::string output =
      test.output.empty() ? "no output" : concat('"', replace_all(excerpt(test.output, 200), "\n", "\\n"), '"');
  return test.ending.empty() ? output : concat(output, ", then ", test.ending);
}

/// The rule, the mutants that the suite kills, and those that only new tests kill.
std::vector<Words> rows_by_rule(const MutationResults& results) {
  std::vector<Words> rows;
  for (const auto& [id, heading] : results.rules) {
    if (const MutantCounts counts = results.counts(id); counts.built() > 0)
      rows.push_back({heading, concat(counts.killed), concat(counts.killed_by_new_tests)});
  }
  return rows;
}

std::string mutation_text(const MutationResults& results, const ReportOptions& options) {
  const std::size_t most = options.every_failure ? SIZE_MAX : 8;
  std::string text;
  for (const MutantStatus status : {MutantStatus::KilledByNewTest, MutantStatus::NoDifference}) {
    const std::vector<const MutantRecord*> all = mutants_with(results, status);
    const std::vector<const MutantRecord*> shown =
        spread_over(all, status == MutantStatus::NoDifference && !options.every_failure ? 3 : most);
    for (const MutantRecord* mutant : shown) {
      text +=
          concat('\n', options.palette.bold(place_of(*mutant)), "  survived the suite",
                 mutant->rule.empty() ? "" : concat(" (rule ", mutant->rule, ')'), "\n  ",
                 options.palette.green("- " + mutant->before), "\n  ", options.palette.red("+ " + mutant->after), '\n');
      if (mutant->tests.empty()) {
        text += "  no difference found\n";
        continue;
      }
      const NewTestRecord& test = results.tests[mutant->tests.front()];
      text += concat("  new test  ", test.file, '\n', indent(excerpt(test.program, 600), "    | "), "  expects   ",
                     expectation_of(test), '\n');
    }
    if (shown.size() < all.size())
      text += concat("\n... and ", all.size() - shown.size(), " more like these; --verbose shows them all.\n");
  }
  const std::vector<Words> rows = rows_by_rule(results);
  if (!rows.empty()) text += concat('\n', options.palette.bold(concat(fit("Rule", 64), "  killed  missed")), '\n');
  for (const Words& row : rows) text += concat(fit(row[0], 64), align_right(row[1], 8), align_right(row[2], 8), '\n');
  text += concat('\n', join(summary_of(results), "\n"), '\n');
  return results.tests.empty() ? text : concat(text, "To run the new tests: ", results.run_new_tests, '\n');
}

std::string mutation_json(const MutationResults& results, const ReportOptions& /*options*/) {
  using Json = nlohmann::ordered_json;
  const auto json_of = [](const MutantCounts& counts) {
    return Json{{"built", counts.built()},
                {"not_built", counts.not_built},
                {"killed", counts.killed},
                {"killed_by_new_tests", counts.killed_by_new_tests},
                {"no_difference_found", counts.no_difference}};
  };
  Json report{{"format", 1},
              {"suite", results.suite},
              {"reference", results.reference},
              {"seed", results.seed},
              {"cases", results.cases},
              {"possible", results.possible},
              {"programs", results.programs},
              {"interrupted", results.interrupted},
              {"summary", json_of(results.counts())},
              {"rules", Json::object()},
              {"mutants", Json::array()},
              {"tests", Json::array()}};
  for (const auto& [id, heading] : results.rules) report["rules"][id] = json_of(results.counts(id));
  for (const MutantRecord& mutant : results.mutants) {
    Words tests;
    for (const std::size_t test : mutant.tests) tests.push_back(results.tests[test].id);
    report["mutants"].push_back({{"file", mutant.file},
                                 {"line", mutant.line},
                                 {"kind", mutant.kind},
                                 {"before", mutant.before},
                                 {"after", mutant.after},
                                 {"status", mutant_statuses.of(mutant.status)},
                                 {"rule", mutant.rule},
                                 {"tests", tests}});
  }
  for (const NewTestRecord& test : results.tests)
    report["tests"].push_back({{"id", test.id}, {"file", test.file}, {"program", printable_lines(test.program)}});
  return report.dump(1) + '\n';
}

std::string mutation_markdown(const MutationResults& results, const ReportOptions& /*options*/) {
  std::string text = concat("## Mutation testing of ", markdown::code(results.suite), "\n\n");
  for (const std::string& line : summary_of(results)) text += concat("- ", markdown::escaped(line), '\n');
  const std::vector<Words> rows = rows_by_rule(results);
  if (!rows.empty()) text += '\n' + markdown::table_head({"Rule", "Killed", "Missed"}, 1);
  for (const Words& row : rows) text += markdown::table_row({markdown::escaped(row[0]), row[1], row[2]});
  for (const MutantStatus status : {MutantStatus::KilledByNewTest, MutantStatus::NoDifference}) {
    for (const MutantRecord* mutant : mutants_with(results, status)) {
      text += concat("\n### ", markdown::code(place_of(*mutant)), "\n\n",
                     markdown::code_block(concat("- ", mutant->before, "\n+ ", mutant->after, '\n')), '\n');
      if (mutant->tests.empty()) {
        text += "No difference found.\n";
        continue;
      }
      const NewTestRecord& test = results.tests[mutant->tests.front()];
      text += concat("The new test ", markdown::code(test.file), " expects ", markdown::code(expectation_of(test)),
                     ".\n\n", markdown::code_block(excerpt(test.program, 2000)));
    }
  }
  return text;
}

std::string mutation_html(const MutationResults& results, const ReportOptions& /*options*/) {
  const auto list = [&](MutantStatus status) {
    html::List mutants;
    for (const MutantRecord* mutant : mutants_with(results, status)) {
      html::List tests;
      for (const std::size_t index : mutant->tests) {
        const NewTestRecord& test = results.tests[index];
        tests.push_back(
            {{"file", test.file}, {"program", excerpt(test.program, 2000)}, {"expects", expectation_of(test)}});
      }
      mutants.push_back({{"place", place_of(*mutant)},
                         {"rule", mutant->rule},
                         {"before", mutant->before},
                         {"after", mutant->after},
                         {"tests", std::move(tests)}});
    }
    return mutants;
  };
  html::List rules;
  for (const Words& row : rows_by_rule(results))
    rules.push_back({{"heading", row[0]}, {"killed", row[1]}, {"missed", row[2]}});
  html::List sections;
  for (const auto& [status, title] : {std::pair(MutantStatus::KilledByNewTest, "Mutants that the suite misses"),
                                      {MutantStatus::NoDifference, "No difference found"}}) {
    if (html::List mutants = list(status); !mutants.empty())
      sections.push_back({{"title", title}, {"mutants", std::move(mutants)}});
  }
  const bool has_rules = !rules.empty();
  return html::page("Mutation testing of " + results.suite,
                    html::render("mutation", {{"suite", results.suite},
                                              {"reference", results.reference},
                                              {"summary", html::list_of(summary_of(results))},
                                              {"has_rules", has_rules},
                                              {"rules", std::move(rules)},
                                              {"sections", std::move(sections)}}));
}

}  // namespace

const std::vector<Format<MutationResults>>& mutation_formats() {
  static const std::vector<Format<MutationResults>> formats{{"text", defused<mutation_text, bracket_in_text>},
                                                            {"json", defused<mutation_json, bracket_in_json>},
                                                            {"markdown", defused<mutation_markdown, bracket_in_text>},
                                                            {"html", defused<mutation_html, bracket_in_markup>}};
  return formats;
}

}  // namespace assay
