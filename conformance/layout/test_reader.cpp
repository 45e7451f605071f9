#include "conformance/layout/test_reader.hpp"

#include <algorithm>

#include "conformance/layout/partner_reader.hpp"

namespace assay {

ReadTest TestReader::read(const TestFiles& files) const {
  return read(files, read_bytes(folder_.path_of(files.program), max_value_bytes));
}

ReadTest TestReader::read(const TestFiles& files, std::string program) const {
  // A test of just these bytes says so in its name.
  static const Pattern about_bytes(R"((?i)(^|[^a-z])(bom|crlf|cr)([^a-z]|$)|carriage|byte.?order|line.?end)");
  if (!layout_.keep_bytes && !about_bytes.occurs_in(files.program)) program = as_first_saved(std::move(program));

  Words dialects;
  for (const LayoutDialect& dialect : layout_.dialects) {
    if (!dialect.skip.cover(files.program)) dialects.push_back(dialect.dialect.name);
  }
  if (dialects.empty() && !layout_.dialects.empty()) return {};
  const bool depends_on_dialect = std::ranges::any_of(
      layout_.lines, [&](const LineRule& rule) { return !rule.dialect.empty() && rule.pattern.occurs_in(program); });

  ReadTest test;
  for (const Stage& stage : language_.stages) {
    if (!stage.derived_from.empty()) continue;
    std::vector<Draft> drafts = drafts_of(files, program, stage, language_.dialects.front().name);
    for (std::size_t run = 0; run < drafts.size(); ++run) {
      Draft& draft = drafts[run];
      if (!draft.is_test || !draft.skipped.empty()) return {.skipped = draft.skipped};
      test.is_stated = test.is_stated || (draft.is_stated && draft.lacks.empty());
      if (!draft.lacks.empty()) test.lacks = concat("it has no entry in ", draft.lacks);
      CaseDefinition made{.id = printable(folder_.id_of(files.stem)) + (drafts.size() == 1 ? "" : concat('.', run + 1)),
                          .rule = printable(draft.rule),
                          .stages = {stage.name},
                          .dialects = dialects.size() == layout_.dialects.size() ? Words() : dialects,
                          .hidden = draft.hidden,
                          .input = draft.input,
                          .claim = claim_of(draft),
                          .place = {shown_path(folder_.path_of(files.program)), 1},
                          .remark = draft.remark};
      for (const std::string& dialect : depends_on_dialect ? dialects : Words()) {
        Claim claim = claim_of(drafts_of(files, program, stage, dialect)[run]);
        if (claim.expectations != made.claim.expectations) made.claim_in_dialect.emplace(dialect, std::move(claim));
      }
      made.input.program = program;
      const bool is_as_before = !test.cases.empty() && made.input.then.value_or(std::vector<Words>()).empty() &&
                                test.cases.size() > drafts.size();
      is_as_before ? void(made.input.neighbours = test.cases.back().input.neighbours)
                   : neighbourhood_.furnish(files.program, made.input);
      put_print_first(made);
      test.cases.push_back(std::move(made));
    }
  }
  // Where expectations stand in comments, a program with none is one that prints nothing.
  if (!test.is_stated && test.lacks.empty() && layout_.lines.empty()) {
    const Words& endings = layout_.beside[Role::Output];
    test.lacks = endings.empty() ? "nothing in the layout says what it must do"
                                 : concat("it has no expected output, such as ", Path(files.stem).filename().string(),
                                          endings.front());
  }
  return test;
}

std::vector<Draft> TestReader::drafts_of(const TestFiles& files, const std::string& program, const Stage& stage,
                                         const std::string& dialect) const {
  Draft draft{.input = {.path = neighbourhood_.place_of(files.program)}};
  paths_.read(files.program, program, stage.name, draft);
  read_partners(files, folder_.top(), layout_.keep_bytes, draft);
  lines_.read(program, shown_path(folder_.path_of(files.program)), dialect, draft);
  return lines_.runs_in(program, std::move(draft));
}

Claim TestReader::claim_of(const Draft& draft) const {
  Claim claim{draft.obligation, draft.optional, {draft.expected}};
  Expectation& first = claim.expectations.front();
  if (first.fault == Fault::None && !is_blank(first.errors.value_or("")) && first.status != 0) {
    first.fault = first.output.empty() ? Fault::StaticOrDynamic : Fault::Dynamic;
  }
  for (const Fault other : draft.other_outcomes) claim.expectations.push_back({.fault = other, .any_output = true});
  for (Expectation& expected : claim.expectations) {
    if (const auto outcome = layout_.outcomes.find(expected.fault); outcome != layout_.outcomes.end()) {
      if (!expected.status && !expected.any_status) expected.status = outcome->second.status;
      expected.form = outcome->second.form;
      expected.only_diagnostics = outcome->second.only_diagnostics;
    }
    // As a diff would have it. Where the other outcome is an error, though, the status is what tells them apart.
    const bool is_diffed = expected.fault == Fault::None && !expected.status && draft.other_outcomes.empty();
    expected.any_status =
        expected.any_status || (is_diffed && language_.stages.front().exact && !layout_.beside[Role::Output].empty());
  }
  return claim;
}

void TestReader::put_print_first(CaseDefinition& definition) const {
  const Fault fault = definition.claim.expectations.front().fault;
  if (layout_.print_statement.empty() || fault == Fault::None || definition.claim.expectations.size() > 1) return;
  definition.input.program = layout_.print_statement + definition.input.program.value_or("");
  const auto adjust = [&](Expectation& expected) {
    if (expected.fault != Fault::Syntax && expected.fault != Fault::Static)
      expected.output.insert(0, layout_.print_output);
    for (ExpectedError& error : expected.diagnostics) {
      if (error.line) *error.line += static_cast<std::size_t>(std::ranges::count(layout_.print_statement, '\n'));
    }
  };
  adjust(definition.claim.expectations.front());
  for (auto& [dialect, claim] : definition.claim_in_dialect) adjust(claim.expectations.front());
}

}  // namespace assay
