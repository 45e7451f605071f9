#pragma once

#include "reference/jateste/mutants/pipeline.hpp"
#include "reference/jateste/mutants/walks.hpp"

// Mutants that edit the checked tree. An edit must leave each node with operands of the types that it expects.
namespace assay::reference::jateste {

inline Variant editing_program(std::function<void(checked::Program&)> edit) {
  return with_detours({.edit_checked = std::move(edit)});
}

inline Variant visiting(const CheckedVisitor& visitor) {
  return editing_program([visitor](checked::Program& program) { walk(program, visitor); });
}

/// Edits each expression of one kind.
template <class Node>
Variant editing_each(void (*edit)(Node& node, checked::Expression& whole)) {
  return visiting({.expression = [edit](checked::Expression& whole) {
    if (auto* node = std::get_if<Node>(&whole.node)) edit(*node, whole);
  }});
}

/// Edits each statement of one kind.
template <class Action>
Variant editing_every(void (*edit)(Action& action, checked::Statement& whole)) {
  return visiting({.statement = [edit](checked::Statement& whole) {
    if (auto* action = std::get_if<Action>(&whole.action)) edit(*action, whole);
  }});
}

inline void replace_with_last_operand(checked::Expression& whole) {
  checked::Expression operand = std::move(whole.operands.back());
  whole = std::move(operand);
}

inline void replace_with_zero(checked::Expression& whole) { whole = {checked::Zero{}, whole.type, whole.offset}; }

template <class Action>
bool is_a(const checked::Statement& statement) {
  return std::holds_alternative<Action>(statement.action);
}

}  // namespace assay::reference::jateste
