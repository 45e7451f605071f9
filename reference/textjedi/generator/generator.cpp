#include "reference/textjedi/generator/generator.hpp"

#include "reference/textjedi/generator/faults.hpp"
#include "reference/textjedi/generator/values.hpp"

namespace assay::generation::textjedi {
namespace {

void output(Script& script, Value value) {
  if (!value.is_text && !(script.strict && script.random.percent(50))) value = call(script, "asString", true, {value});
  Words statement{script.keyword("output")};
  append(statement, script.argument(value).words);
  script.add(statement);
}

/// A text variable for a command to fill, which often has a value already.
Variable& target(Script& script) {
  Variable* old = script.any_variable(true, 40);
  return old != nullptr ? *old : script.declare(true);
}

void fill_and_show(Script& script, Variable& variable, std::string text) {
  variable.value.text = std::move(text);
  variable.readable = true;
  output(script, script.use(variable));
}

/// Gives the value to a variable, which may be one that it uses, and prints that and sometimes another.
void assign_and_show(Script& script, const Value& value) {
  Variable* old = script.any_variable(value.is_text, 45);
  Variable& variable = old != nullptr ? *old : script.declare(value.is_text);
  script.assign(variable, value);
  output(script, script.use(variable));
  if (Variable* bystander = script.any_variable(true, 20)) output(script, script.use(*bystander));
}

/// Copies a variable, changes one of the two, and prints the other.
void copy(Script& script) {
  const bool is_text = script.random.percent(70);
  const Value original = script.held(any_value(script, is_text));
  const Value duplicate = script.held(original);
  const bool changes_original = script.random.percent(50);
  script.assign(*(changes_original ? original : duplicate).variable, any_value(script, is_text));
  output(script, changes_original ? duplicate : original);
}

std::string file_name(Script& script) {
  const Variable* namesake = script.strict ? script.any_variable(true, 10) : nullptr;
  if (namesake != nullptr) return namesake->name;
  const std::string stem = script.strict && script.random.percent(10) ? "File" : "file";
  return stem + std::to_string(1 + script.random.below(3));
}

void read_file(Script& script, std::map<std::string, std::string>& files) {
  const std::string name = file_name(script);
  if (!files.contains(name)) {
    std::string content = any_characters(script);
    if (script.random.percent(30)) content += '\n' + any_characters(script);
    if (script.random.percent(10)) content.append(256, 'a');
    if (script.strict && script.random.percent(20)) content += '\n';
    if (content.ends_with('\n') && !script.strict) content += '.';
    files[name] = script.sample.files[name + ".txt"] = content;
  }
  Variable& variable = target(script);
  script.add({script.keyword("read"), script.use(variable).words.front(), script.keyword("from"), name});
  fill_and_show(script, variable, files[name]);
}

void write_file(Script& script, std::map<std::string, std::string>& files) {
  const Value text = script.argument(any_value(script, true));
  const std::string name = file_name(script);
  if (!files.contains(name) && script.random.percent(20)) script.sample.files[name + ".txt"] = "the old content";
  script.add({script.keyword("write"), text.words.front(), script.keyword("to"), name});
  files[name] = text.text;
}

void input_line(Script& script) {
  Random& random = script.random;
  const std::size_t length =
      random.percent(15) ? random.pick({99, 100, script.strict ? 300 : 100}) : 3 + random.size(30);
  std::string line = '<' + random.text(length - 2, "abA 1;") + '>';
  if (script.strict && random.percent(15)) line = random.pick({"", " a ", "\ta"});

  std::string& input = script.sample.input;
  if (script.strict && random.percent(10)) script.input_ended = true;
  if (script.input_ended) {
    line.clear();
  } else {
    input += line + (script.strict ? random.pick({"\n", "\n", "\n", "\r\n", ""}) : "\n");
    script.input_ended = !input.ends_with('\n');
  }

  const Value prompt = script.argument(script.constant(random.pick({"name? ", "> ", "?", ""})));
  Variable& variable = target(script);
  script.add(
      {script.keyword("input"), script.use(variable).words.front(), script.keyword("prompt"), prompt.words.front()});
  fill_and_show(script, variable, line);
}

void deep_calls(Script& script) {
  Words statement{"output"};
  const std::size_t pairs = 1 + script.random.below(120);
  for (std::size_t pair = 0; pair < pairs; ++pair) append(statement, {"asText", "(", "asString", "("});
  statement.emplace_back("7");
  statement.insert(statement.end(), 2 * pairs, ")");
  script.add(statement);
}

/// `files` holds what each file will contain when the next statement runs.
void add_steps(Script& script, std::size_t count, std::map<std::string, std::string>& files) {
  const int strict = script.strict ? 1 : 0;  // What `write` names its file is an optional choice.
  for (; count > 0; --count) {
    switch (script.random.weighted({120, 24, 10, 16, 20, 16 * strict, 4 * strict, strict})) {
      case 0: assign_and_show(script, any_computation(script)); break;
      case 1: assign_and_show(script, any_value(script, script.random.percent(70))); break;
      case 2: copy(script); break;
      case 3: read_file(script, files); break;
      case 4: input_line(script); break;
      case 5: write_file(script, files); break;
      case 6: output(script, script.use(script.declare(script.random.percent(50)))); break;
      default: deep_calls(script);
    }
  }
}

enum class Fault { None, Syntax, CutOff, Static, Dynamic };

const Layout& layout() {
  static const Layout instance{{"/* note */", "/**/", "/***/", "/*/ a */", "/* a * b / c **/", "/* output a; */",
                                "/* \" */", "/* two\nlines */", "/* /* */"},
                               cannot_run_together};
  return instance;
}

}  // namespace

Sample generate(Random& random, const Request& request) {
  Script script(random, request);
  std::map<std::string, std::string> files;
  const auto fault = static_cast<Fault>(random.weighted({65, 13, 2, 13, 7}));
  if (fault == Fault::None && request.strict && random.percent(1)) return {lay_out({}, layout(), random)};

  // Only a strict run demands that nothing is printed ahead of a static error.
  if (fault != Fault::Static || request.strict) {
    add_steps(script, random.percent(3) ? 1 + random.size(100) : 1 + random.below(3), files);
  }
  if (fault == Fault::Syntax) add_syntax_fault(script);
  if (fault == Fault::Static) add_static_fault(script);
  if (fault == Fault::Dynamic) add_dynamic_fault(script);
  if (fault != Fault::None) output(script, script.constant("after"));
  const std::string ending = fault == Fault::CutOff ? cut_off_ending(script) : "";

  // The ending is not laid out, since a comment after it might close it.
  script.sample.program = lay_out(script.words, layout(), random) + ending;
  if (request.strict) script.sample.program = as_saved(script.sample.program, random);
  return std::move(script.sample);
}

}  // namespace assay::generation::textjedi
