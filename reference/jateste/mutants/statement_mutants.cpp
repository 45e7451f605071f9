#include <algorithm>

#include "reference/jateste/mutants/checked_edits.hpp"
#include "reference/jateste/mutants/families.hpp"

namespace assay::reference::jateste {
namespace {

using checked::Statement;

bool has_loop(checked::Block& block) {
  bool found = false;
  walk(block, {.statement = [&](Statement& statement) { found = found || is_a<checked::Loop>(statement); }});
  return found;
}

/// Only an innermost loop is copied, which keeps the program's size in bounds.
template <Kind keyword>
void run_body_before_testing(checked::Loop& loop, Statement& whole) {
  if (loop.keyword != keyword || has_loop(loop.body)) return;
  checked::Block rounds{{loop.body}, {loop.step}, {std::move(loop)}};
  whole.action = std::move(rounds);
}

void run_every_true_branch(checked::If& choice, Statement& whole) {
  checked::Block separate;
  for (checked::Branch& branch : choice.branches) {
    separate.push_back({checked::If{}});
    std::get<checked::If>(separate.back().action).branches.push_back(std::move(branch));
  }
  std::get<checked::If>(separate.back().action).otherwise = std::move(choice.otherwise);
  whole.action = std::move(separate);
}

void skip_dropped_value(checked::Evaluate& evaluate, Statement& whole) {
  const bool operates = std::holds_alternative<checked::Chain>(evaluate.value.node);
  if (operates) whole.action = checked::Block();
}

void ignore_return(Statement& statement) {
  auto* leave = std::get_if<checked::Return>(&statement.action);
  if (leave == nullptr) return;
  checked::Evaluate evaluate{std::move(leave->value)};
  statement.action = std::move(evaluate);
}

void fall_off_with_minus_one(checked::Program& program) {
  for (checked::Function& function : program.functions) {
    if (function.result == int_type) function.body.push_back({checked::Return{{checked::Integer{-1}, int_type}}});
  }
}

/// A block in braces ends at the end of its first inner block.
void end_with_inner_block(checked::Block& block, Statement& /*whole*/) {
  if (std::ranges::any_of(block, is_a<checked::Assert>)) return;
  const auto inner = std::ranges::find_if(block, [](const Statement& statement) {
    const auto* items = std::get_if<checked::Block>(&statement.action);
    return items != nullptr && (items->empty() || !is_a<checked::Loop>(items->back()));
  });
  if (inner != block.end()) block.erase(inner + 1, block.end());
}

}  // namespace

Mutants statement_mutants() {
  return {
      {"3.1.starts-at-zero", "garbage", editing_every<checked::Declare>([](checked::Declare& declare, Statement&) {
         const bool unset = std::holds_alternative<checked::Zero>(declare.value.node);
         if (unset && declare.value.type == int_type) declare.value.node = checked::Integer{21845};
       })},
      {"4.1.discarded", "never-evaluated", editing_every<checked::Evaluate>(skip_dropped_value)},
      {"5.1.branch", "every-true-branch-runs", editing_every<checked::If>(run_every_true_branch)},
      {"5.1.branch", "else-lost-after-else-if", editing_every<checked::If>([](checked::If& choice, Statement&) {
         if (choice.branches.size() > 1) choice.otherwise.clear();
       })},
      {"5.2.loop", "tests-after-the-body", editing_every<checked::Loop>(run_body_before_testing<Kind::While>)},
      {"5.3.loop", "tests-after-the-body", editing_every<checked::Loop>(run_body_before_testing<Kind::For>)},
      {"5.3.loop", "step-before-the-body",
       editing_every<checked::Loop>([](checked::Loop& loop, Statement&) { std::swap(loop.body, loop.step); })},
      {"5.4.sequence", "inner-block-ends-the-outer", editing_every<checked::Block>(end_with_inner_block)},
      {"5.5.value", "doubles-lost", editing_every<checked::Return>([](checked::Return& leave, Statement&) {
         if (leave.value.type == double_type) replace_with_zero(leave.value);
       })},
      {"5.5.leaves", "ignored-in-a-loop", editing_every<checked::Loop>([](checked::Loop& loop, Statement&) {
         walk(loop.body, {.statement = ignore_return});
       })},
      {"5.5.leaves", "bare-return-ignored",
       editing_every<checked::Return>([](checked::Return& leave, Statement& whole) {
         if (leave.value.type == void_type) ignore_return(whole);
       })},
      {"5.5.falls-off", "gives-minus-one", editing_program(fall_off_with_minus_one)},
  };
}

}  // namespace assay::reference::jateste
