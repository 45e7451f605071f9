// The reader and the writer of case files. The input is a choice of language and of setting, and then a file's bytes.

#include "conformance/common/toml.hpp"
#include "conformance/suite/case_writer.hpp"
#include "conformance/suite/suite.hpp"
#include "fuzz/targets/support/pieces.hpp"
#include "fuzz/targets/support/reading.hpp"
#include "fuzz/targets/support/repository.hpp"

namespace assay::fuzz {
namespace {

/// A few bytes of `times` make megabytes, which are read but take too long to write and read again.
constexpr std::size_t longest_case_written = 20'000;

auto reader_for(const Language& language) {
  return [&language](const std::string& text) { return parse_cases(text, input_name, language); };
}

std::size_t size_of(const Case& given) {
  std::size_t size = given.program().size() + given.input.standard_input.size();
  for (const auto& [name, content] : given.input.files) size += content.size();
  for (const Expectation& expected : given.expectations) {
    size += expected.output.size();
    for (const auto& [name, content] : expected.files_after) size += content ? content->size() : 0;
  }
  return size;
}

void check_file_name(const std::string& name) {
  const Path path = Path("/folder") / name;
  require(path == path.lexically_normal() && path.has_filename() && is_within(path, "/folder"),
          "a case's file lies inside its folder", name);
}

void check_case(const Case& given, const Language& language) {
  require(is_case_id(given.id) && language.spec.find_rule(given.rule) != nullptr, "a case has a name and a rule");
  require(given.obligation.empty() ||
              (language.spec.find_obligation(given.obligation) != nullptr && rule_of(given.obligation) == given.rule),
          "a case's obligation is one of its rule's", given.obligation);
  require(!given.expectations.empty(), "a case expects something");
  require(given.input.program || given.expected().fault == Fault::Usage, "only a usage case has no program");
  for (const auto& [name, content] : given.input.files) check_file_name(name);
  for (const Expectation& expected : given.expectations) {
    for (const auto& [name, content] : expected.files_after) check_file_name(name);
  }
}

void check_reads_back(const Case& given, const Setting& setting) {
  const std::string written = write_case(given, setting.stage.name, setting.dialect);
  const Cases cases = cases_of(read_back(written, reader_for(setting.language)), setting);
  require(cases.size() == 1, "a written case applies to its stage and dialect", written);
  const Case& again = cases.front();
  require(again.id == given.id && again.obligation == given.obligation && again.kind == given.kind &&
              again.required == given.required && again.probe == given.probe && again.input == given.input &&
              again.expectations == given.expectations,
          "a written case reads back the same", written);
}

/// The fuzzer's findings hold bytes that no case file has held before.
Case case_holding(const std::string& bytes, const Language& language) {
  return {.id = "bytes",
          .rule = language.spec.rules.front().id,
          .required = false,
          .input = {.program = bytes},
          .expectations = {{.output = bytes}}};
}

}  // namespace

void check_properties(std::string_view bytes) {
  Pieces pieces(bytes);
  const Language& language = pieces.one_of(all_languages());
  const std::vector<Setting> settings = settings_of(language);
  const Setting& setting = pieces.one_of(settings);
  const std::string file = pieces.rest();

  const auto definitions = read_or_refuse(file, reader_for(language));
  if (!definitions) return check_reads_back(case_holding(file, language), setting);
  for (const Case& given : cases_of(*definitions, setting)) {
    check_case(given, language);
    if (size_of(given) <= longest_case_written) check_reads_back(given, setting);
  }
}

Words make_seeds() {
  constexpr std::size_t cases_a_file = 4;
  Words seeds;
  for (std::size_t index = 0; index < all_languages().size(); ++index) {
    for (const Path& file : files_under(all_languages()[index].suite)) {
      const std::string rule = concat("rule = ", toml_string(file.stem().string()), '\n');
      const Words tables = sections_of(read_text(file), "[[case]]");
      for (std::size_t at = 1; at < tables.size(); at += 1 + tables.size() / cases_a_file) {
        seeds.push_back(join_pieces({index, seeds.size() % 2 == 0 ? 0 : seeds.size() / 2}, {rule + tables[at]}));
      }
    }
  }
  return seeds;
}

}  // namespace assay::fuzz
