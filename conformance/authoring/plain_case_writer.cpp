#include "conformance/authoring/plain_case.hpp"
#include "conformance/common/toml.hpp"
#include "conformance/suite/demands.hpp"

namespace assay {
namespace {

void add_file(const std::string& path, const std::string& content, Files& files) {
  if (!files.emplace(path, content).second) {
    throw Error(concat("two files would both be called ", path, "; choose other endings with --input and --output"));
  }
}

/// Returns the lines for the details file.
std::string add_input(const Input& input, const PlainPaths& paths, Files& files) {
  const std::string stem = paths.stem.string();
  if (input.program) add_file(paths.program, *input.program, files);
  if (!input.standard_input.empty()) add_file(concat(stem, sidecar::standard_input), input.standard_input, files);
  for (const auto& [name, content] : input.all_files())
    add_file(concat(stem, sidecar::files_before, name), content, files);

  std::string details = input.via_standard_input ? key_line("via", toml_string("stdin")) : "";
  if (!input.path.empty()) details += key_line("path", toml_string(input.path));
  if (input.then) details += key_line("then", write_commands(*input.then));
  const auto fits_a_line = [](const std::string& word) { return !word.empty() && printable(trim(word)) == word; };
  if (!std::ranges::all_of(input.args, fits_a_line)) return details + key_line("args", toml_list(input.args));
  if (!input.args.empty()) add_file(concat(stem, sidecar::arguments), join(input.args, "\n") + '\n', files);
  return details;
}

void add_expectation(const Expectation& expected, const PlainPaths& paths, std::string details, Files& files) {
  const std::string stem = paths.stem.string();
  add_file(paths.output, expected.output, files);
  if (expected.fault != Fault::None) {
    add_file(concat(stem, sidecar::error), concat(faults.of(expected.fault), '\n'), files);
  }
  Words absent;
  for (const auto& [name, content] : expected.files_after) {
    if (content) add_file(concat(stem, sidecar::files_after, name), *content, files);
    if (!content) absent.push_back(name);
  }
  details += write_demands(expected, toml_string);
  if (!absent.empty()) details += key_line("absent", toml_list(absent));
  if (!details.empty()) add_file(concat(stem, sidecar::details), details, files);
}

std::string filing_details(const PlainCase& plain) {
  const Case& given = plain.content;
  std::string details;
  if (!given.obligation.empty()) {
    details += key_line("obligation", toml_string(given.obligation.substr(given.rule.size() + 1)));
  }
  if (!given.required) details += key_line("optional", "true");
  if (given.probe) details += key_line("probe", "true");
  if (!plain.stage.empty()) details += key_line("stage", toml_string(plain.stage));
  if (!plain.dialect.empty()) details += key_line("dialect", toml_string(plain.dialect));
  return details;
}

}  // namespace

void add_plain_case(const PlainCase& plain, const PlainPaths& paths, Files& files) {
  const Case& given = plain.content;
  add_expectation(given.expected(), paths, filing_details(plain) + add_input(given.input, paths, files), files);
  for (std::size_t number = 1; number < given.expectations.size(); ++number) {
    const std::string stem = concat(paths.stem.string(), sidecar::alternatives, number);
    add_expectation(given.expectations[number], {.stem = stem, .output = stem + ".out"}, "", files);
  }
}

}  // namespace assay
