#include <algorithm>
#include <unordered_map>

#include "reference/jateste/mutants/checked_edits.hpp"
#include "reference/jateste/mutants/families.hpp"

namespace assay::reference::jateste {
namespace {

using checked::Expression;
using checked::Written;

checked::Place* place_in(Expression& whole) {
  return std::visit(
      [](auto& node) -> checked::Place* {
        if constexpr (requires { node.place; }) return &node.place;
        return nullptr;
      },
      whole.node);
}

/// Within a block, each struct variable is the first of its type.
void share_struct_storage(checked::Program& program) {
  std::unordered_map<std::size_t, std::size_t> shared;
  walk(program, {.block = [&](checked::Block& block) {
         std::unordered_map<std::uint32_t, std::size_t> first_of_type;
         for (checked::Statement& statement : block) {
           const auto* declare = std::get_if<checked::Declare>(&statement.action);
           if (declare == nullptr || !declare->value.type.is(Base::Struct)) continue;
           shared[declare->variable] =
               first_of_type.try_emplace(declare->value.type.structure, declare->variable).first->second;
         }
       }});
  walk(program, {.expression = [&](Expression& whole) {
         checked::Place* place = place_in(whole);
         if (place != nullptr && shared.contains(place->variable)) place->variable = shared[place->variable];
       }});
}

/// Within an assignment's right side, its own variable is already zero.
void clear_target_first(checked::Assign& assign, Expression& whole) {
  if (assign.place.indexed || whole.type != int_type) return;
  for (Expression& operand : whole.operands.back().operands) {
    const auto* read = std::get_if<checked::Read>(&operand.node);
    const bool same =
        read != nullptr && read->place.variable == assign.place.variable && read->place.cell == assign.place.cell;
    if (same && &operand != &whole.operands.back().operands.front()) replace_with_zero(operand);
  }
}

void evaluate_right_first(checked::Chain& chain, Expression& whole) {
  const checked::Link& link = chain.links[0];
  const bool commutes = link.op == Kind::Plus || link.op == Kind::Times;
  if (commutes && link.left == Base::Int && link.right == Base::Int) std::swap(whole.operands[0], whole.operands[1]);
}

void copy_aggregate_argument(checked::Reference& reference, Expression& whole) {
  whole = checked::make(checked::Temporary{}, whole.type, whole.offset,
                        Expression{checked::Read{reference.place}, whole.type, whole.offset});
}

/// Passes each int variable as if it were an array or a struct.
void pass_ints_by_reference(checked::Program& program) {
  for (checked::Variable& variable : program.variables) {
    if (variable.storage == checked::Storage::ValueParameter && variable.type == int_type) {
      variable.storage = checked::Storage::ReferenceParameter;
    }
  }
  walk(program, {.expression = [](Expression& whole) {
         if (!std::holds_alternative<checked::Call>(whole.node)) return;
         for (Expression& argument : whole.operands) {
           const auto* read = std::get_if<checked::Read>(&argument.node);
           if (argument.type != int_type) continue;
           if (read != nullptr && !read->place.indexed) {
             argument.node = checked::Reference{read->place};
           } else {
             argument = checked::make(checked::Temporary{}, int_type, 0, std::move(argument));
           }
         }
       }});
}

void swap_last_arguments(checked::Call& /*call*/, Expression& whole) {
  const auto end = whole.operands.end();
  if (whole.operands.size() > 1 && end[-1].type == end[-2].type) std::swap(end[-1], end[-2]);
}

void skip_calls_of_self(checked::Program& program) {
  for (std::size_t index = 0; index < program.functions.size(); ++index) {
    walk(program.functions[index].body, {.expression = [index](Expression& whole) {
           const auto* call = std::get_if<checked::Call>(&whole.node);
           if (call != nullptr && call->function == index) replace_with_zero(whole);
         }});
  }
}

template <Kind from, Kind to>
void mistake_operator(checked::Chain& chain, Expression& /*whole*/) {
  for (checked::Link& link : chain.links) {
    if (link.op == from) link.op = to;
  }
}

template <Written from, Written to>
void mistake_step(checked::Update& update, Expression& /*whole*/) {
  if (update.written == from) update.written = to;
}

}  // namespace

Mutants expression_mutants() {
  return {
      {"3.2.1.nested", "sets-a-copy", editing_each<checked::Assign>([](checked::Assign& assign, Expression& whole) {
         if (assign.place.fields > 1) replace_with_last_operand(whole);
       })},
      {"3.2.2.own-fields", "one-struct-a-type", editing_program(share_struct_storage)},
      {"3.2.3.field", "reads-the-one-before", editing_each<checked::Read>([](checked::Read& read, Expression& whole) {
         if (read.place.cell > 0 && whole.type == int_type && !read.place.indexed) --read.place.cell;
       })},
      {"4.2.assign", "target-cleared-first", editing_each<checked::Assign>(clear_target_first)},
      {"4.2.compound", "minus-adds", editing_each<checked::Update>([](checked::Update& update, Expression&) {
         if (update.written == Written::Compound) update.op = Kind::Plus;
       })},
      {"4.2.compound", "element-unchanged",
       editing_each<checked::Update>([](checked::Update& update, Expression& whole) {
         if (update.written == Written::Compound && update.place.indexed) replace_with_zero(whole);
       })},
      {"4.3.prefix", "gives-the-old-value",
       editing_each<checked::Update>(mistake_step<Written::Prefix, Written::Postfix>)},
      {"4.3.postfix", "gives-the-new-value",
       editing_each<checked::Update>(mistake_step<Written::Postfix, Written::Prefix>)},
      {"4.6.not", "twice-is-once", editing_each<checked::Not>([](checked::Not&, Expression& whole) {
         if (std::holds_alternative<checked::Not>(whole.operands[0].node)) replace_with_last_operand(whole);
       })},
      {"4.6.and", "true-when-equal", editing_each<checked::Chain>(mistake_operator<Kind::And, Kind::Equal>)},
      {"4.6.or", "exclusive", editing_each<checked::Chain>(mistake_operator<Kind::Or, Kind::NotEqual>)},
      {"4.6.short-circuit", "and-evaluates-both",
       editing_each<checked::Chain>(mistake_operator<Kind::And, Kind::Times>)},
      {"4.8.left-to-right", "right-operand-first", editing_each<checked::Chain>(evaluate_right_first)},
      {"6.3.arguments", "last-two-swapped", editing_each<checked::Call>(swap_last_arguments)},
      {"6.4.by-value", "ints-by-reference", editing_program(pass_ints_by_reference)},
      {"6.4.by-reference", "copied", editing_each<checked::Reference>(copy_aggregate_argument)},
      {"6.5.recursion", "call-of-self-skipped", editing_program(skip_calls_of_self)},
  };
}

}  // namespace assay::reference::jateste
