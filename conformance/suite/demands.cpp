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
  if (expected.any_output) text += key_line("any_stdout", "true");
  if (expected.not_printed) text += key_line("not_printed", toml_list(*expected.not_printed));
  return text;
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
