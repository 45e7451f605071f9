#include <algorithm>
#include <array>
#include <unordered_set>

#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/mutants/families.hpp"
#include "reference/jateste/mutants/pipeline.hpp"
#include "reference/jateste/mutants/walks.hpp"

namespace assay::reference::jateste {
namespace {

/// A check that is missing wherever its message holds `words`.
struct Oversight {
  Obligation obligation;
  const char* name = "unchecked";
  std::string_view words;
};

constexpr auto oversights = std::to_array<Oversight>({
    {"1.untested"},
    {"3.1.undeclared"},
    {"3.1.no-conversion"},
    {"3.1.no-conversion", "int-widens", "store an int in a double"},
    {"3.2.1.unknown-struct"},
    {"3.2.3.unknown-field", "unchecked-in-a-struct", "a struct"},
    {"3.2.3.unknown-field", "unchecked-in-an-int", "an int has"},
    {"3.3.1.zero-size"},
    {"3.3.2.list-type", "target-unchecked", "fills an array"},
    {"3.3.2.list-type", "values-unchecked", "each value"},
    {"3.3.3.not-an-array"},
    {"3.3.3.index-type", "index-unchecked", "an index"},
    {"3.3.3.index-type", "size-unchecked", "size"},
    {"4.2.wrong-type", "plain-unchecked", "cannot store"},
    {"4.2.wrong-type", "compound-unchecked", "cannot change"},
    {"4.2.not-a-place", "unchecked-for-assignment", "'='"},
    {"4.2.not-a-place", "unchecked-for-decrement", "'--'"},
    {"4.3.operand-type"},
    {"4.4.operand-type", "left-unchecked", "not a string and an int"},
    {"4.4.operand-type", "right-unchecked", "not an int and a string"},
    {"4.4.operand-type", "unary-unchecked", "unary"},
    {"4.5.operand-type", "equality-unchecked", "strings or booleans"},
    {"4.5.operand-type", "order-unchecked", "two ints or two doubles"},
    {"4.6.operand-type", "not-unchecked", "'!'"},
    {"4.6.operand-type", "right-unchecked", "not a boolean and"},
    {"5.condition-type"},
    {"5.5.wrong-type"},
    {"5.5.wrong-type", "value-in-void-unchecked", "returns nothing"},
    {"5.5.wrong-type", "bare-return-unchecked", "not nothing"},
    {"5.5.outside-function"},
    {"6.1.mismatch", "parameters-unchecked", "parameter"},
    {"6.1.mismatch", "result-unchecked", "result"},
    {"6.1.never-defined"},
    {"6.2.global-variable"},
    {"6.3.not-declared"},
    {"6.3.argument-count"},
    {"6.3.argument-count", "empty-call-unchecked", "given 0"},
    {"6.3.argument-type", "first-unchecked", "argument 1"},
    {"6.3.argument-type", "second-unchecked", "argument 2"},
    {"6.3.void-value"},
    {"6.6.out-of-scope"},
    {"6.6.not-boolean"},
    {"P1.unprintable"},
    {"D1.redeclared", "variables-unchecked", "variable"},
    {"D1.redeclared", "fields-unchecked", "field"},
    {"D1.redeclared", "structs-unchecked", "struct"},
    {"D1.redeclared", "functions-unchecked", "function"},
});

Variant overlooking(const Oversight& oversight) {
  return with_detours({.overlooks = [oversight](const Diagnostic& fault) {
    return fault.obligation == oversight.obligation && fault.message.find(oversight.words) != std::string::npos;
  }});
}

/// Takes a program that needs the obligation for one with a static error.
Variant refusing(Obligation obligation) {
  return with_execution(interpreter(), [obligation](const Source& source, Session& session) {
    Obligations needed;
    Session checking{session.host, "check", session.dialect, {}, Trace(needed)};
    interpreter().execute(source, checking);
    if (needed.contains(obligation)) reject(Phase::Static, obligation, 0, "this is not supported");
    interpreter().execute(source, session);
  });
}

void drop_bodies_of_uncalled_functions(ast::Program& program) {
  std::unordered_set<std::string_view> called{"main"};
  walk(program, {[&](ast::Expression& expression) {
         if (const auto* call = ast::as<ast::Call>(expression)) called.insert(call->name.text);
       }});
  for (ast::Part& part : program) {
    auto* function = std::get_if<ast::Function>(&part);
    if (function != nullptr && function->definition && !called.contains(function->name.text)) {
      function->definition->body.items.clear();
    }
  }
}

void drop_prototypes(ast::Program& program) {
  std::erase_if(program, [](const ast::Part& part) {
    const auto* function = std::get_if<ast::Function>(&part);
    return function != nullptr && !function->definition;
  });
}

}  // namespace

Mutants static_mutants() {
  Mutants all{
      {"3.1.3.indexed", "refused", refusing("3.1.3.indexed")},
      {"4.2.initialiser", "refused", refusing("4.2.initialiser")},
      {"5.4.shadowing", "taken-for-redeclaration", refusing("5.4.shadowing")},
      {"6.2.locals", "one-table-of-names", refusing("6.2.locals")},
      {"6.1.prototype", "ignored", with_detours({.edit_tree = drop_prototypes})},
      {"E1.before-running", "reported-after-the-run", with_detours({.reports_after_running = true})},
      {"E1.dead-code", "uncalled-functions-unchecked", with_detours({.edit_tree = drop_bodies_of_uncalled_functions})},
  };
  for (const Oversight& oversight : oversights)
    all.push_back({oversight.obligation, oversight.name, overlooking(oversight)});
  return all;
}

}  // namespace assay::reference::jateste
