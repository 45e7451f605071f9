#include <algorithm>
#include <exception>
#include <utility>

#include "reference/quby/interpreter.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/tree_edits.hpp"

namespace assay::reference::quby::mutation {
namespace {

using checked::Statement;

bool holds(Machine& machine, const checked::Expression& condition) { return machine.number_of(condition) != 0; }

/// Stores what `result` makes of the old string and the new one.
Variant storing(std::function<std::string(const std::string& old, const std::string& fresh)> result) {
  return with_action<checked::Assign>([result = std::move(result)](Machine& machine, const auto& assign, const auto&) {
    const std::size_t slot = machine.slot_of(assign.target);
    Value value = machine.value_of(assign.value);
    value.text = result(machine.storage().load(slot).text, value.text);
    machine.storage().store(slot, value);
  });
}

void run_every_true_branch(Machine& machine, const checked::If& choice, const Statement& /*statement*/) {
  bool any = false;
  for (const checked::Branch& branch : choice.branches) {
    if (holds(machine, branch.condition) != branch.runs_when) continue;
    any = true;
    machine.run(branch.body);
  }
  if (!any && choice.otherwise) machine.run(*choice.otherwise);
}

void run_unless_as_if(Machine& machine, const checked::If& choice, const Statement& /*statement*/) {
  for (const checked::Branch& branch : choice.branches) {
    if (holds(machine, branch.condition)) return machine.run(branch.body);
  }
  if (choice.otherwise) machine.run(*choice.otherwise);
}

void run_body_first(Machine& machine, const checked::While& loop, const Statement& statement) {
  if (!holds(machine, loop.condition)) return machine.run(loop.body);
  machine.Evaluator::execute(statement);
}

void finish_the_round(Machine& machine, const checked::Do& loop, const Statement& statement) {
  machine.Evaluator::execute(statement);
  machine.run(loop.after);
}

void run_one_round(Machine& machine, const checked::Do& loop, const Statement& /*statement*/) {
  machine.run(loop.before);
  if (!holds(machine, loop.condition)) machine.run(loop.after);
}

void fall_through(Machine& machine, const checked::Case& choice, const Statement& statement) {
  const auto label = choice.arm_of_label.find(machine.number_of(choice.selector));
  if (label == choice.arm_of_label.end()) return machine.Evaluator::execute(statement);
  for (std::size_t arm = label->second; arm < choice.arms.size(); ++arm) machine.run(choice.arms[arm]);
}

void run_else_too(Machine& machine, const checked::Case& choice, const Statement& statement) {
  const bool matches = choice.arm_of_label.contains(machine.number_of(choice.selector));
  machine.Evaluator::execute(statement);
  if (matches && choice.otherwise) machine.run(*choice.otherwise);
}

void copy_values_back(Machine& machine, const checked::Call& call, const Statement& statement) {
  machine.Evaluator::execute(statement);
  for (const auto& [slot, actual] : call.bindings) {
    const auto* value = std::get_if<checked::Expression>(&actual);
    const auto* place = value != nullptr && value->steps.empty() ? std::get_if<checked::Place>(&value->first) : nullptr;
    if (place != nullptr) machine.storage().store(machine.slot_of(*place), machine.storage().load(slot));
  }
}

void bind_values_in_reverse(Machine& machine, const checked::Call& call, const Statement& statement) {
  checked::Call reversed = call;
  std::vector<checked::Binding>& bindings = reversed.bindings;
  const auto by_value = [](const checked::Binding& binding) { return binding.actual.index() == 0; };
  if (!bindings.empty() && by_value(bindings.front()) && by_value(bindings.back())) {
    std::swap(bindings.front().slot, bindings.back().slot);
  }
  machine.Evaluator::execute({std::move(reversed), statement.offset});
}

/// Passes each `var` actual that is one cell through a spare cell, and copies that back if `copies_out`.
Variant passing_copies(bool copies_out) {
  Changes changes =
      performing<checked::Call>([copies_out](Machine& machine, checked::Call call, const auto& statement) {
        const std::size_t first_spare = machine.program.slot_count / 2;
        std::vector<std::pair<std::size_t, std::size_t>> copies;
        for (auto& [slot, actual] : call.bindings) {
          auto* place = std::get_if<checked::Place>(&actual);
          if (place == nullptr) continue;
          const auto is_its_cell = [&](const checked::Extent& extent) {
            return extent.slot == place->slot && extent.size == 1;
          };
          if (!place->subscript && std::ranges::none_of(machine.program.variables, is_its_cell)) continue;
          const auto [original, spare] = copies.emplace_back(machine.slot_of(*place), first_spare + slot);
          machine.storage().store(spare, machine.storage().load(original));
          *place = {spare, false};
        }
        machine.Evaluator::execute({std::move(call), statement.offset});
        if (!copies_out) return;
        for (const auto& [original, spare] : copies) machine.storage().store(original, machine.storage().load(spare));
      });
  changes.program = [](checked::Program& program) { program.slot_count *= 2; };
  return changed(std::move(changes));
}

/// After a dynamic error, goes on behind the nearest statement that `catches`, and reports the error at the end.
Variant resuming_after(std::function<bool(const Statement&)> catches) {
  return with_execution(interpreter(), [catches = std::move(catches)](const Source& source, Session& session) {
    std::exception_ptr first;
    const auto execute = [&](Machine& machine, const Statement& statement) {
      try {
        machine.Evaluator::execute(statement);
      } catch (const Rejection&) {
        if (first || !catches(statement)) throw;
        first = std::current_exception();
      }
    };
    execute_with({.statement = execute}, source, session);
    if (first) std::rethrow_exception(first);
  });
}

template <class Action>
bool is_a(const Statement& statement) {
  return std::holds_alternative<Action>(statement.action);
}

Changes with_a_short_stack() {
  constexpr int most_calls = 100;
  return performing<checked::Call>([depth = 0](Machine& machine, const auto&, const Statement& statement) mutable {
    if (++depth > most_calls) refuse(Phase::Dynamic, statement.offset);
    machine.Evaluator::execute(statement);
    --depth;
  });
}

}  // namespace

Mutants statement_mutants() {
  return {
      {"N5.copies", "shorter-string-keeps-the-tail", storing([](const std::string& old, const std::string& fresh) {
         return old.size() > fresh.size() ? fresh + old.substr(fresh.size()) : fresh;
       })},
      {"N5.copies", "string-cut-at-255",
       storing([](const std::string&, const std::string& fresh) { return fresh.substr(0, 255); })},
      {"C1.if", "every-true-branch-runs", with_action<checked::If>(run_every_true_branch)},
      {"C1.if", "unless-not-negated", with_action<checked::If>(run_unless_as_if)},
      {"C1.while", "runs-at-least-once", with_action<checked::While>(run_body_first)},
      {"C1.do", "finishes-the-last-round", with_action<checked::Do>(finish_the_round)},
      {"C1.do", "never-starts-again", with_action<checked::Do>(run_one_round)},
      {"C2.arm", "falls-through", with_action<checked::Case>(fall_through)},
      {"C2.arm", "else-runs-too", with_action<checked::Case>(run_else_too)},
      {"C2.no-arms", "refused", with_item<ast::Case>([](ast::Case& choice) {
         if (choice.arms.empty()) refuse(Phase::Syntax, ast::offset_of(choice.selector));
       })},
      running_on("C2.no-match", "does-nothing"),
      {"R1.call", "values-copied-back", with_action<checked::Call>(copy_values_back)},
      {"R1.call", "values-in-reverse", with_action<checked::Call>(bind_values_in_reverse)},
      {"R1.var", "passed-by-value", passing_copies(false)},
      {"R1.var", "copied-in-and-out", passing_copies(true)},
      {"E2.stops", "next-statement-runs", resuming_after([](const Statement&) { return true; })},
      {"E2.stops", "only-leaves-the-routine", resuming_after(is_a<checked::Call>)},
      {"E2.stops", "only-leaves-the-loop", resuming_after(is_a<checked::While>)},
      {"D5.call-depth", "a-hundred-calls", changed_afresh(with_a_short_stack)},
  };
}

}  // namespace assay::reference::quby::mutation
