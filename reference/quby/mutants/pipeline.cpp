#include "reference/quby/mutants/pipeline.hpp"

#include "reference/quby/checker.hpp"
#include "reference/quby/interpreter.hpp"
#include "reference/quby/parser.hpp"
#include "reference/quby/token_stream.hpp"

namespace assay::reference::quby::mutation {

void Machine::execute(const checked::Statement& statement) {
  changes_.statement ? changes_.statement(*this, statement) : Evaluator::execute(statement);
}

void Machine::apply(Value& value, const checked::Step& step) {
  changes_.step ? changes_.step(*this, value, step) : Evaluator::apply(value, step);
}

std::size_t Machine::slot_of(const checked::Place& place) {
  return changes_.element && place.subscript ? changes_.element(*this, place) : Evaluator::slot_of(place);
}

ast::Program tree_of(const Source& source) { return parse(lex(source.text()), source.text().size()); }

void execute_with(const Changes& changes, const Source& source, Session& session) {
  ast::Program tree = tree_of(source);
  if (changes.tree) changes.tree(tree);
  if (session.stage == "parse") return session.host.write(token_stream(tree));

  checked::Program program = check(tree);
  if (changes.program) changes.program(program);
  if (session.stage == "check") return;

  Machine machine(program, session, changes);
  if (changes.start) changes.start(machine);
  machine.run();
}

Variant changed(Changes changes) {
  return with_execution(interpreter(), [changes = std::move(changes)](const Source& source, Session& session) {
    execute_with(changes, source, session);
  });
}

Variant changed_afresh(std::function<Changes()> make) {
  return with_execution(interpreter(), [make = std::move(make)](const Source& source, Session& session) {
    execute_with(make(), source, session);
  });
}

Variant after_parsing(std::function<void(ast::Program&)> edit) {
  return with_execution(interpreter(), [edit = std::move(edit)](const Source& source, Session& session) {
    execute_with(session.stage == "parse" ? Changes{} : Changes{.tree = edit}, source, session);
  });
}

Mutant running_on(Obligation obligation, std::string name, std::string_view words) {
  const auto execute = [obligation, words](Machine& machine, const checked::Statement& statement) {
    try {
      machine.Evaluator::execute(statement);
    } catch (const Rejection& rejection) {
      const Diagnostic& fault = rejection.faults().front();
      if (fault.obligation != obligation || fault.message.find(words) == std::string::npos) throw;
      constexpr int cost_of_a_throw = 200;
      machine.budget.spend(cost_of_a_throw);
    }
  };
  return {obligation, std::move(name), changed({.statement = execute})};
}

void refuse(Phase phase, std::size_t offset) { reject(phase, "D5", offset, "this is not supported"); }

}  // namespace assay::reference::quby::mutation
