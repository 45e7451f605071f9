#include "conformance/layout/test_reader.hpp"

#include <algorithm>

#include "conformance/layout/partner_reader.hpp"

namespace assay {

ReadTest TestReader::read(const TestFiles& files) const {
  const std::string& file = files.main_file();
  std::string program = files.program.empty() ? "" : read_bytes(folder_.path_of(file), max_value_bytes);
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
                          .probe = draft.probe,
                          .hidden = draft.hidden,
                          .input = draft.input,
                          .claim = claim_of(draft),
                          .place = {shown_path(folder_.path_of(file)), 1},
                          .remark = draft.remark};
      for (const std::string& dialect : depends_on_dialect ? dialects : Words()) {
        Claim claim = claim_of(drafts_of(files, program, stage, dialect)[run]);
        if (claim.expectations != made.claim.expectations) made.claim_in_dialect.emplace(dialect, std::move(claim));
      }
      if (!files.program.empty()) made.input.program = program;
      test.flag_count = draft.flags.size();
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
  Draft draft{.input = {.path = files.program.empty() ? "" : neighbourhood_.place_of(files.program)}};
  draft.hidden = std::ranges::any_of(files.all(), [&](const std::string& file) { return folder_.is_hidden(file); });
  paths_.read(files.main_file(), program, stage.name, draft);
  read_partners(files, folder_, layout_, draft);
  draft.input.args.insert(draft.input.args.begin(), draft.flags.begin(), draft.flags.end());
  lines_.read(program, shown_path(folder_.path_of(files.program)), dialect, draft);
  return lines_.runs_in(program, std::move(draft));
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
