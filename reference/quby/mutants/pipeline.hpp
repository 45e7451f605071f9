#pragma once

#include <functional>

#include "reference/core/mutants/mutant.hpp"
#include "reference/quby/ast.hpp"
#include "reference/quby/evaluator.hpp"
#include "reference/quby/lexer.hpp"

namespace assay::reference::quby::mutation {

class Machine;

/// The reference's phases, with changes between them and inside the run. Each one may be left out.
struct Changes {
  std::function<void(ast::Program&)> tree;
  std::function<void(checked::Program&)> program;
  std::function<void(Machine&)> start;
  std::function<void(Machine&, const checked::Statement&)> statement;
  std::function<void(Machine&, Value&, const checked::Step&)> step;
  std::function<std::size_t(Machine&, const checked::Place&)> element;
};

/// The evaluator under some Changes, which reach the right behaviour through `Evaluator::`.
class Machine final : public Evaluator<Machine, Trace> {
 public:
  Machine(const checked::Program& running, Session& session, const Changes& changes)
      : Evaluator(running, session, session.trace), program(running), budget(session.budget), changes_(changes) {}

  void execute(const checked::Statement& statement);
  void apply(Value& value, const checked::Step& step);
  std::size_t slot_of(const checked::Place& place);

  /// Every step must pass through `apply`, and an edited tree no longer says truly where its strings are.
  static bool is_numeric(const checked::Expression& /*expression*/) { return false; }

  const checked::Program& program;
  Budget& budget;

 private:
  const Changes& changes_;
};

ast::Program tree_of(const Source& source);

void execute_with(const Changes& changes, const Source& source, Session& session);

Variant changed(Changes changes);

/// For changes that keep state: `make` is called once a run.
Variant changed_afresh(std::function<Changes()> make);

/// Edits the tree for the checker, and leaves the `parse` stage right.
Variant after_parsing(std::function<void(ast::Program&)> edit);

/// Runs each statement of one sort by `perform(machine, action, statement)`.
template <class Action>
Changes performing(std::function<void(Machine&, const Action&, const checked::Statement&)> perform) {
  return {.statement = [perform = std::move(perform)](Machine& machine, const checked::Statement& statement) {
    const auto* action = std::get_if<Action>(&statement.action);
    action != nullptr ? perform(machine, *action, statement) : machine.Evaluator::execute(statement);
  }};
}

template <class Action>
Variant with_action(std::function<void(Machine&, const Action&, const checked::Statement&)> perform) {
  return changed(performing<Action>(std::move(perform)));
}

/// Abandons a statement that breaks `obligation` with `words` in its message, and goes on with the next one.
Mutant running_on(Obligation obligation, std::string name, std::string_view words = {});

/// Refuses a valid program at a limit, or for a feature, that the mutant's author got wrong.
[[noreturn]] void refuse(Phase phase, std::size_t offset);

}  // namespace assay::reference::quby::mutation
