#include "conformance/authoring/plain_case.hpp"
#include "conformance/common/toml.hpp"
#include "conformance/suite/case_file.hpp"
#include "conformance/suite/demands.hpp"

namespace assay {
namespace {

std::optional<Path> find_sidecar(const Path& stem, std::string_view ending) {
  const Path path = concat(stem.string(), ending);
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) ? std::optional(path) : std::nullopt;
}

/// Hidden files too, since a program may read them.
Files read_sidecar_folder(const Path& stem, std::string_view ending) {
  Files files;
  const auto folder = find_sidecar(stem, ending);
  if (!folder) return files;
  std::size_t total = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
    if (!entry.is_regular_file()) continue;
    const std::string name = entry.path().lexically_relative(*folder);
    const FilePlace place{shown_path(entry.path())};
    if (!is_utf8(name)) place.fail("the file's name is not UTF-8; rename it");
    files[name] = read_bytes(entry.path(), max_value_bytes);
    total += files[name].size();
    if (total > max_case_file_bytes) {
      place.fail(concat("the folder holds more than the limit of ", max_case_file_bytes / mebibyte, " MiB"));
    }
  }
  return files;
}

Toml read_details(const Path& stem) {
  const auto file = find_sidecar(stem, sidecar::details);
  return file ? Toml::parse(read_text(*file), shown_path(*file)) : Toml::parse("format = 1", "");
}

Input read_plain_input(const PlainPaths& paths, const Toml& details) {
  Input input{.files = read_sidecar_folder(paths.stem, sidecar::files_before)};
  if (!paths.program.empty()) input.program = read_bytes(paths.program, max_value_bytes);
  const auto given = paths.standard_input.empty() ? find_sidecar(paths.stem, sidecar::standard_input)
                                                  : std::optional(paths.standard_input);
  if (given) input.standard_input = read_bytes(*given, max_value_bytes);

  if (const auto file = find_sidecar(paths.stem, sidecar::arguments)) {
    const std::string text = read_text(*file);
    for (const std::string_view line : split_lines(text)) {
      if (!is_blank(line)) input.args.emplace_back(trim(line));
    }
  }
  if (const auto args = details.find("args")) {
    if (!input.args.empty()) args->fail(concat("the ", sidecar::arguments, " file gives the arguments already"));
    input.args = args->words();
  }
  if (const auto via = details.find("via")) {
    if (via->text() != "stdin") via->fail(unknown("value", via->text(), {"stdin"}));
    if (given) via->fail("standard input cannot hold both the program and " + shown_path(*given));
    input.via_standard_input = true;
  }
  if (const auto path = details.find("path")) input.path = path->text();
  if (const auto then = details.find("then")) input.then = then->commands();
  return input;
}

Expectation read_plain_expectation(const PlainPaths& paths, const Toml& details) {
  Expectation expected;
  if (!paths.output.empty()) expected.output = read_bytes(paths.output, max_value_bytes);
  if (const auto file = find_sidecar(paths.stem, sidecar::error)) {
    expected.fault = faults.parse(trim(read_text(*file)), {shown_path(*file)});
  }
  for (auto& [name, content] : read_sidecar_folder(paths.stem, sidecar::files_after)) {
    expected.files_after[name] = std::move(content);
  }
  if (const auto absent = details.find("absent")) {
    for (const std::string& name : absent->words()) {
      if (!expected.files_after.emplace(name, std::nullopt).second) absent->fail(quote(name) + " is expected twice");
    }
  }
  if (expected.fault == Fault::None &&
      (details.find("line") || details.find("message") || details.find("diagnostics"))) {
    details.fail(
        concat("'line', 'message' and 'diagnostics' describe an error, so an ", sidecar::error, " file is needed too"));
  }
  read_demands(details, expected, &Toml::text);
  return expected;
}

void read_alternatives(const Path& stem, std::vector<Expectation>& expectations) {
  const auto folder = find_sidecar(stem, sidecar::alternatives);
  if (!folder) return;
  for (const Path& output : files_under(*folder)) {
    const std::string name = output.lexically_relative(*folder);
    if (sidecar::stem_of(name)) continue;
    const PlainPaths paths{.stem = Path(output).replace_extension(), .output = output};
    const Toml details = read_details(paths.stem);
    details.allow_only({"format", "absent"}, demand_keys);
    expectations.push_back(read_plain_expectation(paths, details));
  }
}

std::string chosen_name(const Toml& details, std::string_view key, const Words& choices) {
  const auto value = details.find(key);
  if (value && !contains(choices, value->text())) value->fail(unknown(key, value->text(), choices));
  return value ? value->text() : "";
}

}  // namespace

PlainCase read_plain_case(const PlainPaths& paths, const Language& language) {
  const Toml details = read_details(paths.stem);
  details.allow_only(
      {"format", "obligation", "optional", "probe", "stage", "dialect", "args", "via", "path", "then", "absent"},
      demand_keys);
  Case content{.input = read_plain_input(paths, details),
               .expectations = {read_plain_expectation(paths, details)},
               .place = {shown_path(concat(paths.stem.string(), sidecar::details))}};
  read_alternatives(paths.stem, content.expectations);
  if (const auto obligation = details.find("obligation")) content.obligation = obligation->text();
  if (const auto optional = details.find("optional")) content.required = !optional->boolean();
  if (const auto probe = details.find("probe")) content.probe = probe->boolean();
  return {std::move(content), chosen_name(details, "stage", names_of(language.stages, &Stage::name)),
          chosen_name(details, "dialect", names_of(language.dialects, &Dialect::name))};
}

}  // namespace assay
