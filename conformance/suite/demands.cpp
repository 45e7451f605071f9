#include "conformance/suite/demands.hpp"

#include <cstdint>

namespace assay {
namespace {

ExpectedError read_error(const Toml& table) {
  ExpectedError error;
  if (const auto line = table.find("line")) error.line = static_cast<std::size_t>(line->integer(1, INT32_MAX));
  if (const auto message = table.find("message")) error.message = message->pattern();
  return error;
}

Words keys_of(const ExpectedError& error, std::string (*write_bytes)(std::string_view)) {
  Words keys;
  if (error.line) keys.push_back(concat("line = ", *error.line));
  if (!error.message.empty()) keys.push_back("message = " + toml_literal(error.message.source()));
  if (error.text) keys.push_back("text = " + write_bytes(*error.text));
  return keys;
}

}  // namespace

void read_demands(const Toml& table, Expectation& expected, const std::function<std::string(const Toml&)>& read_bytes) {
  if (const ExpectedError only = read_error(table); only != ExpectedError()) expected.diagnostics.push_back(only);
  if (const auto list = table.find("diagnostics")) {
    for (const Toml& item : list->list()) {
      item.allow_only({"line", "message", "text"});
      expected.diagnostics.push_back(read_error(item));
      if (const auto text = item.find("text")) expected.diagnostics.back().text = read_bytes(*text);
    }
  }
  if (expected.fault == Fault::None && !expected.diagnostics.empty()) {
    table.fail("'line', 'message' and 'diagnostics' describe an error, so the key 'error' is needed too");
  }
  if (const auto form = table.find("form")) expected.form = read_form(*form);
  if (const auto only = table.find("only_diagnostics")) expected.only_diagnostics = only->boolean();
  if (expected.only_diagnostics && expected.form.empty() && expected.fault != Fault::None) {
    table.fail("'only_diagnostics' needs the key 'form', to tell a diagnostic from other text");
  }
  if (const auto status = table.find("status")) {
    expected.any_status = status->is_text() && status->text() == "any";
    if (!expected.any_status) expected.status = static_cast<int>(status->integer(0, 255));
  }
  if (const auto signal = table.find("signal")) expected.signal = signal->boolean();
  if (const auto errors = table.find("stderr")) expected.errors = read_bytes(*errors);
  if (const auto pattern = table.find("stdout_pattern")) expected.output_pattern = pattern->pattern();
  if (const auto any = table.find("any_stdout")) expected.any_output = any->boolean();
  if (const auto words = table.find("not_printed")) expected.not_printed = words->words();
}

std::string write_demands(const Expectation& expected, std::string (*write_bytes)(std::string_view)) {
  std::string text;
  const std::vector<ExpectedError>& errors = expected.diagnostics;
  if (errors.size() == 1 && !errors.front().text && errors.front() != ExpectedError()) {
    text += join(keys_of(errors.front(), write_bytes), "\n") + '\n';
  } else if (!errors.empty()) {
    Words items;
    for (const ExpectedError& error : errors)
      items.push_back(concat("{ ", join(keys_of(error, write_bytes), ", "), " }"));
    text += key_line("diagnostics", concat('[', join(items, ", "), ']'));
  }
  if (!expected.form.empty()) text += key_line("form", toml_literal(expected.form.source()));
  if (expected.only_diagnostics) text += key_line("only_diagnostics", "true");
  if (expected.status) text += key_line("status", concat(*expected.status));
  if (expected.any_status) text += key_line("status", toml_string("any"));
  if (!expected.signal) text += key_line("signal", "false");
  if (expected.errors) text += key_line("stderr", write_bytes(*expected.errors));
  if (!expected.output_pattern.empty())
    text += key_line("stdout_pattern", toml_string(expected.output_pattern.source()));
  if (expected.any_output) text += key_line("any_stdout", "true");
  if (expected.not_printed) text += key_line("not_printed", toml_list(*expected.not_printed));
  return text;
}

void read_setup(const Toml& table, Input& input) {
  Setup setup = input.setup();
  if (const auto prelude = table.find("prelude")) {
    setup.prelude = {prelude->text()};
    setup.shim_at.reset();  // It is whole.
  }
  if (const auto environment = table.find("env")) {
    for (const Toml& entry : environment->entries()) setup.environment[std::string(entry.key())] = entry.text();
  }
  if (const auto folder = table.find("working_folder"))
    setup.working_folder = checked_file_name(folder->text(), *folder);
  if (const auto streams = table.find("streams")) {
    if (streams->text() != "merged") streams->fail(unknown("value", streams->text(), {"merged"}));
    setup.merges_streams = true;
  }
  if (setup != input.setup()) input.special = std::make_shared<const Setup>(std::move(setup));

  const auto prompt = table.find("prompt");
  if (!prompt && (table.find("terminal") || table.find("before"))) table.fail("a dialogue needs the key 'prompt'");
  if (!prompt) return;
  Dialogue dialogue{prompt->pattern(), table.find("terminal") && table.at("terminal").boolean(),
                    table.find("before") ? table.at("before").words() : Words()};
  input.turn = dialogue.lines.size();
  dialogue.lines.emplace_back(input.program.view());
  input.dialogue = std::make_shared<const Dialogue>(std::move(dialogue));
}

std::string write_setup(const Input& input) {
  const Setup& setup = input.setup();
  std::string text = setup.prelude.empty() ? "" : key_line("prelude", toml_literal(setup.prelude_text()));
  for (const auto& [name, value] : setup.environment) text += key_line("env." + toml_string(name), toml_string(value));
  if (!setup.working_folder.empty()) text += key_line("working_folder", toml_string(setup.working_folder));
  if (setup.merges_streams) text += key_line("streams", toml_string("merged"));
  if (!input.dialogue) return text;
  const Words& lines = input.dialogue->lines;
  return concat(
      text, key_line("prompt", toml_string(input.dialogue->prompt.source())),
      input.dialogue->on_terminal ? key_line("terminal", "true") : "",
      key_line("before", toml_list({lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(input.turn)})));
}

Pattern read_form(const Toml& value) {
  Pattern form = value.pattern();
  if (!form.empty() && form.group_called("line") == 0 && form.group_called("text") == 0) {
    value.fail("a form needs a group (?P<line>...) or (?P<text>...)");
  }
  return form;
}

std::string write_commands(const std::vector<Words>& commands) {
  Words lists;
  for (const Words& command : commands) lists.push_back(toml_list(command));
  return concat('[', join(lists, ", "), ']');
}

std::string checked_file_name(std::string_view name, const Toml& where) {
  static const Pattern faulty(R"((^|/)\.{0,2}(/|$)|\x00|[^/]{256})");
  if (name.size() > 1024 || faulty.occurs_in(name)) {
    where.fail(concat(quote(name), " must name a file inside the case's folder"));
  }
  return std::string(name);
}

}  // namespace assay
