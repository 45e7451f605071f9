#include "reference/jateste/checker.hpp"

#include <algorithm>

#include "reference/core/text.hpp"
#include "reference/jateste/statement_checker.hpp"

namespace assay::reference::jateste {
namespace {

/// A struct may double in size with each definition. No value this wide fits in memory, so counting stops here.
constexpr std::size_t widest_struct = std::size_t{1} << 32U;

std::string with_single_spaces(std::string_view text) {
  std::string result;
  for (const char character : text) {
    const bool blank = character == ' ' || character == '\t' || character == '\n' || character == '\r';
    if (!blank || !result.ends_with(' ')) result += blank ? ' ' : character;
  }
  return result;
}

bool may_be_same(Type first, Type second) { return first == second || first.faulty() || second.faulty(); }

/// Checks the definitions of a program, and hands its items on.
class ProgramChecker {
 public:
  ProgramChecker(std::string_view text, std::string_view dialect, Trace trace)
      : text_(text), dialect_(dialect), trace_(trace), environment_(trace), statements_(environment_) {}

  CheckResult check_program(const ast::Program& program) {
    for (const ast::Part& part : program) std::visit([this](const auto& node) { check(node); }, part);
    check_early_calls();
    call_main();

    std::vector<Diagnostic>& faults = environment_.faults;
    std::ranges::stable_sort(faults, {}, &Diagnostic::offset);
    trace_.note_if(!faults.empty(), "E1.before-running");
    if (faults.empty()) {
      for (const Obligation obligation : environment_.leaned_on) trace_.note(obligation);
    }
    return {std::move(environment_.program), std::move(faults)};
  }

 private:
  void check(const ast::Item& item) {
    const std::size_t first_variable = environment_.program.variables.size();
    checked::Statement& statement = environment_.program.run.emplace_back(statements_.item(item));
    environment_.add_form(statement.forms, "P2.top-level");
    trace_shared_names(first_variable, {});
  }

  void check(const ast::Structure& written) {
    Structure structure{written.name.text};
    Type type{Base::Struct, false, static_cast<std::uint32_t>(environment_.structures.size()), 0};
    for (const auto& [type_name, name] : written.fields) {
      const Field field{environment_.resolve(type_name), type.width};
      const auto [known, is_new] = structure.fields.try_emplace(name.text, field);
      if (!is_new) {
        environment_.fault("D1.redeclared", name, concat("field ", quote(name.text), " is already declared"));
        if (known->second.type != field.type) known->second.type = {};
      }
      type.width = std::min(widest_struct, type.width + field.type.width);
    }
    environment_.structures.push_back(std::move(structure));

    const auto [known, is_new] = environment_.struct_types.try_emplace(written.name.text, type);
    if (is_new) return;
    environment_.fault("D1.redeclared", written.name,
                       concat("struct ", quote(written.name.text), " is already defined"));
    known->second = {};
  }

  void check(const ast::Function& written) {
    const Conditionally unless_called(environment_, written.name.text != "main");
    const std::size_t first_variable = environment_.program.variables.size();
    environment_.lean_on_if(written.is_private, "6.private");
    enter(Region::Function);

    checked::Function function{written.name.text, environment_.resolve(written.result)};
    Signature header{environment_.program.functions.size(), function.result};
    for (const auto& [type_name, name] : written.parameters) {
      const Type type = header.parameters.emplace_back(environment_.resolve(type_name));
      function.parameters.push_back(environment_.declare(
          name, type, type.is_aggregate() ? checked::Storage::ReferenceParameter : checked::Storage::ValueParameter));
    }
    const std::size_t index = declare(written, header);
    if (index == environment_.program.functions.size()) environment_.program.functions.push_back(function);

    if (written.definition) {
      environment_.result = function.result;
      function.body = statements_.items(written.definition->body);
      environment_.program.functions[index] = std::move(function);
      trace_shared_names(first_variable, written.name.text);
      check_main_and_dialect(written);
      for (const ast::Test& test : written.definition->tests) check(test, written.name);
    }
    enter(Region::TopLevel);
  }

  /// Returns the function that the header belongs to: a new one, unless it agrees with an earlier header.
  std::size_t declare(const ast::Function& written, const Signature& header) {
    const Token& name = written.name;
    const std::string subject = concat("function ", quote(name.text));
    if (is_built_in(name.text)) {
      environment_.fault("D1.redeclared", name, concat(subject, " is built in"));
      return header.function;
    }

    environment_.lean_on_if(!written.definition, "6.1.prototype");
    Signature& known = environment_.signatures.try_emplace(name.text, header).first->second;
    const bool identical = known.result == header.result && known.parameters == header.parameters;
    if (known.defined && written.definition) {
      environment_.fault("D1.redeclared", name, concat(subject, " is already defined"));
    } else if (!known.disputed && (!may_be_same(known.result, header.result) ||
                                   !std::ranges::equal(known.parameters, header.parameters, may_be_same))) {
      environment_.fault("6.1.mismatch", name,
                         concat("an earlier header gives ", subject,
                                known.result == header.result ? " other parameter types" : " another result type"));
    }
    known.defined = known.defined || written.definition;
    known.disputed = known.disputed || !identical;
    return identical ? known.function : header.function;
  }

  void check_main_and_dialect(const ast::Function& written) {
    if (written.name.text == "main" && !written.parameters.empty()) {
      environment_.fault("6.3.argument-count", written.name, "'main' is called with no arguments, so it takes none");
    }
    if (dialect_ == tests_required && written.definition->tests.empty()) {
      environment_.fault("1.untested", written.name,
                         concat("function ", quote(written.name.text), " needs a 'with test' block"));
    }
  }

  void check(const ast::Test& test, const Token& function) {
    const Conditionally unless_tested(environment_);
    enter(Region::Using);
    checked::Block block = test.setup ? statements_.items(*test.setup) : checked::Block();
    environment_.region = Region::Assertion;
    for (const auto& [first, condition, last] : test.assertions) {
      const std::string text = with_single_spaces(text_.substr(first.offset, last.end() - first.offset));
      block.push_back({checked::Assert{statements_.boolean(condition, "6.6.not-boolean", "a test"),
                                       concat(function.text, ": ", text), first.offset}});
    }
    checked::Statement& whole = environment_.program.tests.emplace_back(checked::Statement{std::move(block)});
    environment_.add_form_if(test.setup.has_value(), whole.forms, "6.6.using");
  }

  void enter(Region region) {
    environment_.region = region;
    environment_.locals = Scopes();
  }

  void check_early_calls() {
    for (const auto& [name, signature] : environment_.signatures) {
      if (signature.defined) continue;
      for (const Token& call : signature.early_calls) {
        environment_.fault("6.1.never-defined", call,
                           concat("function ", quote(name), " has a prototype, but no definition"));
      }
    }
  }

  void call_main() {
    const auto found = environment_.signatures.find("main");
    if (found == environment_.signatures.end() || !found->second.defined || !found->second.parameters.empty()) return;
    checked::Expression call{checked::Call{found->second.function}, found->second.result};
    environment_.add_form(call.forms, "P2.main");
    environment_.program.run.push_back({checked::Evaluate{std::move(call)}});
  }

  /// Looks for names that variables from `first` on share with those of another function or of the top level.
  void trace_shared_names(std::size_t first, std::string_view owner) {
    const std::vector<checked::Variable>& variables = environment_.program.variables;
    for (; environment_.tracing() && first < variables.size(); ++first) {
      environment_.lean_on_if(owners_.try_emplace(variables[first].name, owner).first->second != owner, "6.2.locals");
    }
  }

  std::string_view text_;
  std::string_view dialect_;
  Trace trace_;
  Environment environment_;
  StatementChecker statements_;
  std::unordered_map<std::string_view, std::string_view> owners_;
};

}  // namespace

CheckResult check(const ast::Program& program, std::string_view text, std::string_view dialect, Trace trace) {
  return ProgramChecker(text, dialect, trace).check_program(program);
}

}  // namespace assay::reference::jateste
