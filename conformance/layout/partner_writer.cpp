#include "conformance/layout/partner_writer.hpp"

#include <algorithm>
#include <utility>

#include "conformance/common/toml.hpp"
#include "conformance/suite/demands.hpp"

namespace assay {
namespace {

std::string input_keys(const Input& input, const PartnerNames& name_of, Files& files) {
  if (!input.standard_input.empty()) files[name_of(Role::Input)] = input.standard_input;
  for (const auto& [name, content] : input.all_files()) files[concat(name_of(Role::Files), '/', name)] = content;

  std::string keys = input.via_standard_input ? key_line("via", toml_string("stdin")) : "";
  if (!input.path.empty()) keys += key_line("path", toml_string(input.path));
  if (input.then) keys += key_line("then", write_commands(*input.then));
  keys += write_setup(input);
  // Such words read the same by a shell's quoting and by lines.
  const auto is_plain = [](const std::string& word) { return shell_command({word}) == word; };
  if (!std::ranges::all_of(input.args, is_plain)) return keys + key_line("args", toml_list(input.args));
  if (!input.args.empty()) files[name_of(Role::Arguments)] = join(input.args, "\n") + '\n';
  return keys;
}

}  // namespace

Files write_partners(const Expectation& expected, const PartnerNames& name_of, std::string keys) {
  Files files{{name_of(Role::Output), expected.output}};
  Expectation rest = expected;
  if (expected.fault != Fault::None) files[name_of(Role::Fault)] = concat(faults.of(expected.fault), '\n');
  if (expected.status) files[name_of(Role::Status)] = concat(*std::exchange(rest.status, {}), '\n');
  // Text in that file would make an error of a valid program.
  if (expected.errors && (expected.fault != Fault::None || expected.status == 0 || expected.errors->empty()))
    files[name_of(Role::Errors)] = *std::exchange(rest.errors, {});

  Words absent;
  for (const auto& [name, content] : expected.files_after) {
    content ? void(files[concat(name_of(Role::FilesAfter), '/', name)] = *content) : absent.push_back(name);
  }
  keys += write_demands(rest, toml_string);
  if (!absent.empty()) keys += key_line("absent", toml_list(absent));
  if (!keys.empty()) files[name_of(Role::Keys)] = keys;
  return files;
}

Files write_partners(const Case& given, const PartnerNames& name_of, std::string keys) {
  if (!given.obligation.empty())
    keys += key_line("obligation", toml_string(given.obligation.substr(given.rule.size() + 1)));
  for (const auto& [key, is_set] :
       {std::pair("optional", !given.required), {"probe", given.probe}, {"hidden", given.hidden}}) {
    if (is_set) keys += key_line(key, "true");
  }
  Files files;
  keys += input_keys(given.input, name_of, files);
  files.merge(write_partners(given.expected(), name_of, keys));
  for (std::size_t number = 1; number < given.expectations.size(); ++number) {
    const auto name_inside = [&](Role role) {
      return concat(name_of(Role::Alternatives), '/', number,
                    role == Role::Output ? ".out" : Path(name_of(role)).extension().string());
    };
    files.merge(write_partners(given.expectations[number], name_inside));
  }
  return files;
}

}  // namespace assay
