#include "reference/jateste/generator/generator.hpp"

#include <utility>

#include "reference/jateste/generator/definitions.hpp"
#include "reference/jateste/generator/statements.hpp"

namespace assay::generation::jateste {
namespace {

enum class Fault { None, Syntax, Static, Dynamic, InTest, Untested, CutShort };

Fault choose_fault(Script& script) {
  // That the other stages check the tests is an optional choice.
  const bool testing = script.request.stage == "test";
  const bool checks_tests = testing || script.strict();
  return static_cast<Fault>(script.random.weighted({testing ? 90 : 64, 11, 21, script.strict() && !testing ? 6 : 0,
                                                    checks_tests ? 3 : 0, script.needs_tests() ? 3 : 0, 2}));
}

void write_fault(Fault fault, Script& script, Statements& statements) {
  if (fault == Fault::Syntax) statements.fault(syntax_faults(), false);
  if (fault == Fault::Static) statements.fault(static_faults(), false);
  if (fault == Fault::Dynamic) statements.fault(dynamic_faults(), true);
  if (fault == Fault::InTest) statements.fault(faults_in_tests(), false);
  if (fault == Fault::Untested) append(script.definitions, {"func", "void", script.fresh_name(), "(", ")", "{", "}"});
}

class ProgramWriter {
 public:
  ProgramWriter(Script& script, Fault fault) : script_(script), random_(script.random), fault_(fault) {}

  Words write() {
    const bool has_main = random_.percent(30);
    const bool fault_in_main = has_main && random_.percent(50);
    if (fault_ != Fault::None) statements_.print({"\"start\""});
    end_part();
    if (script_.request.stage == "test") add_part(define_function(script_));

    const std::size_t parts = 1 + random_.size(40);
    const std::size_t fault_after = fault_in_main ? parts : random_.below(parts);
    for (std::size_t index = 0; index < parts; ++index) {
      switch (random_.weighted({script_.structures.size() < 4 ? 2 : 0, 3, 11})) {
        case 0: part_ = define_structure(script_); break;
        case 1: part_ = define_function(script_); break;
        default: statements_.item(2);
      }
      end_part();
      if (index == fault_after) write_fault(fault_, script_, statements_);
      end_part();
    }
    show_some(statements_);
    end_part();
    if (has_main) add_part(main_function(fault_in_main ? fault_ : Fault::None));
    return std::move(program_);
  }

 private:
  Words main_function(Fault fault) {
    script_.places.clear();
    const Function main{"main", Type{Base::Int}};
    Words words{"func", "int", "main", "(", ")", "{"};
    Statements statements(script_, words, &main, true);
    for (std::size_t count = random_.below(4); count > 0; --count) statements.item(2);
    write_fault(fault, script_, statements);
    show_some(statements);
    append(words, {"return", "0", ";", "}"});
    if (script_.needs_tests()) append(words, write_tests(script_));
    return words;
  }

  void show_some(Statements& statements) {
    if (script_.places.empty()) return statements.print(Expressions(script_).integer(2).words);
    for (std::size_t count = 1 + random_.below(2); count > 0; --count) statements.show(random_.pick(script_.places));
  }

  void end_part() { add_part(std::exchange(part_, {})); }

  void add_part(const Words& part) {
    append(program_, std::exchange(script_.definitions, {}));
    append(program_, part);
  }

  Script& script_;
  Random& random_;
  Fault fault_;
  Words program_;
  Words part_;
  Statements statements_{script_, part_, nullptr, true};
};

Words with_line_breaks(Words words) {
  Words lines;
  lines.reserve(words.size() * 2);
  int parentheses = 0;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const char symbol = words[index].size() == 1 ? words[index][0] : ' ';
    const bool opens_block = symbol == '{' && (lines.empty() || lines.back() != "=");
    const bool closes_block = symbol == '}' && (index + 1 == words.size() || words[index + 1] != ";");
    if (symbol == '(') ++parentheses;
    if (symbol == ')') --parentheses;
    lines.push_back(std::move(words[index]));
    if (opens_block || closes_block || (symbol == ';' && parentheses <= 0)) lines.emplace_back("\n");
  }
  return lines;
}

}  // namespace

Sample generate(Random& random, const Request& request) {
  static const Layout layout{{"/* a */", "/**/", "/* two\nlines */", "/* /* once */", "/* \" * / **/"},
                             cannot_run_together};
  Script script{random, request, 1 + random.size(40)};
  const Fault fault = choose_fault(script);
  std::string program = lay_out(with_line_breaks(ProgramWriter(script, fault).write()), layout, random);
  if (fault == Fault::CutShort) {
    program += random.pick({"\nprint(\"after);", "\n/* open\nprint(1);\n", "\nif (1 < 2) {\nprint(1);\n"});
  }
  return {request.strict ? as_saved(program, random) : std::move(program)};
}

}  // namespace assay::generation::jateste
