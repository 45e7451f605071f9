#include "conformance/suite/case_writer.hpp"

#include <fmt/format.h>

#include "conformance/common/toml.hpp"
#include "conformance/suite/demands.hpp"

namespace assay {
namespace {

/// Text that shows as itself is written as text, and any other as hexadecimal.
std::string value_in(std::string_view bytes, std::string (*as_text)(std::string_view)) {
  const auto is_foreign = [](char byte) { return (byte & 0x80) != 0; };
  if (std::ranges::none_of(bytes, is_foreign) || printable_lines(bytes) == bytes) return as_text(bytes);
  std::string digits;
  for (const char byte : bytes) digits += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return concat("{ hex = \"", digits, "\" }");
}

std::string value_of(std::string_view bytes) { return value_in(bytes, toml_string); }

std::string write_input(const Input& input) {
  std::string text;
  if (!input.args.empty()) text += key_line("args", toml_list(input.args));
  if (input.via_standard_input) text += key_line("via", toml_string("stdin"));
  if (!input.path.empty()) text += key_line("path", toml_string(input.path));
  if (input.then) text += key_line("then", write_commands(*input.then));
  text += write_setup(input);
  if (input.program) text += key_line("program", value_in(*input.program, toml_literal));
  if (!input.standard_input.empty()) text += key_line("stdin", value_of(input.standard_input));
  for (const auto& [name, content] : input.all_files())
    text += key_line("files." + toml_string(name), value_of(content));
  return text;
}

std::string write_expectation(const Expectation& expected) {
  std::string text;
  if (!expected.output.empty()) text += key_line("stdout", value_of(expected.output));
  if (expected.fault != Fault::None) text += key_line("error", toml_string(faults.of(expected.fault)));
  text += write_demands(expected, value_of);
  for (const auto& [name, content] : expected.files_after) {
    text += key_line("files_after." + toml_string(name), content ? value_of(*content) : "false");
  }
  return text;
}

}  // namespace

std::string write_case(const Case& written, std::string_view stage, std::string_view dialect) {
  std::string text = "[[case]]\n" + key_line(written.name() == written.id ? "id" : "name", toml_string(written.name()));
  text += key_line("rule", toml_string(written.rule));
  if (!written.obligation.empty()) {
    text += key_line("obligation", toml_string(written.obligation.substr(written.rule.size() + 1)));
  }
  if (!written.required) text += key_line("optional", "true");
  if (written.probe) text += key_line("probe", "true");
  if (written.hidden) text += key_line("hidden", "true");
  if (!stage.empty()) text += key_line("stage", toml_string(stage));
  if (!dialect.empty()) text += key_line("dialects", toml_list({std::string(dialect)}));
  text += write_input(written.input);

  Words expectations;
  for (const Expectation& expected : written.expectations) expectations.push_back(write_expectation(expected));
  return text + join(expectations, "[[case.also]]\n");
}

}  // namespace assay
