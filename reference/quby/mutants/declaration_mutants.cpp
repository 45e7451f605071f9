#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "reference/quby/checker.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/tree_edits.hpp"

namespace assay::reference::quby::mutation {
namespace {

/// A checker that takes it for an error whenever the program needs `obligation`.
Mutant refusing(Obligation obligation, std::string name) {
  return {obligation, std::move(name), after_parsing([obligation](ast::Program& tree) {
            Obligations reached;
            check(tree, Trace(reached));
            if (reached.contains(obligation)) refuse(Phase::Static, 0);
          })};
}

void reuse_outer_variables(ast::Program& tree) {
  std::set<std::string> outer;
  const auto drop_repeats = [&](ast::Item& item) {
    auto* var = std::get_if<ast::Var>(&item.construct);
    if (var != nullptr)
      std::erase_if(var->names, [&](const ast::Name& name) { return outer.contains(canonical(name.text)); });
  };
  for (ast::Item& item : tree.body) {
    if (auto* def = std::get_if<ast::Def>(&item.construct)) edit_items(def->body, drop_repeats);
    if (const auto* var = std::get_if<ast::Var>(&item.construct)) {
      for (const ast::Name& name : var->names) outer.insert(canonical(name.text));
    }
  }
}

/// Moves the declarations that open a `do` into a scope round the whole loop.
void widen_first_block(ast::Item& item) {
  auto* loop = std::get_if<ast::Do>(&item.construct);
  if (loop == nullptr) return;
  const auto declares = [](const ast::Item& inner) {
    return std::holds_alternative<ast::Var>(inner.construct) || std::holds_alternative<ast::Val>(inner.construct);
  };
  const auto rest = std::ranges::find_if_not(loop->before, declares);
  ast::Block wider(loop->before.begin(), rest);
  if (wider.empty()) return;
  loop->before.erase(loop->before.begin(), rest);
  wider.push_back(item);
  item.construct = ast::Case{.otherwise = std::move(wider)};
}

void drop_signs_of_values(ast::Program& tree) {
  edit_items(tree.body, [](ast::Item& item) {
    auto* val = std::get_if<ast::Val>(&item.construct);
    auto* value = val == nullptr ? nullptr : std::get_if<ast::Signed>(&val->value);
    if (value != nullptr && value->sign) value->sign->op = ast::Op::Add;
  });
}

std::optional<checked::Range> literal_range(const ast::Type& type) {
  const auto* simple = std::get_if<ast::SimpleType>(&type);
  const auto* subrange = simple == nullptr ? nullptr : std::get_if<ast::Subrange>(simple);
  if (subrange == nullptr) return std::nullopt;
  const auto* low = std::get_if<ast::Integer>(&subrange->low.magnitude);
  const auto* high = std::get_if<ast::Integer>(&subrange->high.magnitude);
  if (low == nullptr || high == nullptr) return std::nullopt;
  return checked::Range{subrange->low.is_negated() ? -low->value : low->value,
                        subrange->high.is_negated() ? -high->value : high->value};
}

Changes checking_subranges() {
  const auto range_at = std::make_shared<std::map<std::size_t, checked::Range>>();
  Changes changes =
      performing<checked::Assign>([range_at](Machine& machine, const auto& assign, const auto& statement) {
        const auto range = range_at->find(statement.offset);
        if (range != range_at->end() && !range->second.contains(machine.number_of(assign.value))) {
          refuse(Phase::Dynamic, statement.offset);
        }
        machine.Evaluator::execute(statement);
      });
  changes.tree = [range_at](ast::Program& tree) {
    std::map<std::string, std::optional<checked::Range>> declared;
    edit_items(tree.body, [&](ast::Item& item) {
      if (const auto* var = std::get_if<ast::Var>(&item.construct)) {
        for (const ast::Name& name : var->names) declared[canonical(name.text)] = literal_range(*var->type);
      }
      const auto* assignment = std::get_if<ast::Assignment>(&item.construct);
      const auto* name = assignment == nullptr ? nullptr : std::get_if<ast::Name>(&assignment->target);
      if (name == nullptr) return;
      if (const auto range = declared[canonical(name->text)]) range_at->emplace(item.offset, *range);
    });
  };
  return changes;
}

/// Selects the element that `choose` gives for an index, and then checks that one against the bounds.
Variant selecting(std::function<std::int64_t(std::int64_t index, checked::Range bounds)> choose) {
  return changed({.element = [choose = std::move(choose)](Machine& machine, const checked::Place& place) {
    const checked::Subscript& subscript = *place.subscript;
    const std::int64_t index = choose(machine.number_of(*subscript.index), subscript.bounds);
    const checked::Expression chosen{checked::Constant{static_cast<std::int32_t>(index)}};
    return machine.Evaluator::slot_of(
        {place.slot, place.indirect, checked::Subscript{chosen, subscript.bounds, subscript.offset}});
  }});
}

/// Two signs hide a constant subscript from the checker.
void hide_constant_subscript(ast::Expression& expression) {
  auto* element = std::get_if<ast::Element>(&expression.first);
  if (element == nullptr) return;
  ast::Step plus;
  plus.symbol.op = ast::Op::Plus;
  plus.symbol.offset = element->array.offset;
  element->subscript->steps.insert(element->subscript->steps.end(), 2, plus);
}

void fill_with_ones(Machine& machine) {
  for (const checked::Extent& variable : machine.program.variables) {
    for (std::size_t at = 0; at < variable.size; ++at) machine.storage().store(variable.slot + at, {1});
  }
}

void call_with_fresh_locals(Machine& machine, const checked::Call& call, const checked::Statement& statement) {
  machine.budget.spend(static_cast<std::int64_t>(machine.program.slot_count));
  for (const checked::Extent& variable : machine.program.variables) {
    if (variable.block != machine.program.routines[call.routine].id) continue;
    for (std::size_t at = 0; at < variable.size; ++at) machine.storage().store(variable.slot + at, {});
  }
  machine.Evaluator::execute(statement);
}

void keep_one_public_routine(ast::Program& tree) {
  edit_items(tree.body, [](ast::Item& item) {
    auto* module = std::get_if<ast::Module>(&item.construct);
    if (module == nullptr) return;
    bool exported = false;
    for (ast::Item& inner : module->body) {
      auto* def = std::get_if<ast::Def>(&inner.construct);
      if (def != nullptr && def->is_starred && std::exchange(exported, true)) def->is_starred = false;
    }
  });
}

void run_modules_first(checked::Program& program) {
  std::ranges::sort(program.main.statements, {}, [](const checked::Statement& statement) {
    return std::pair(!std::holds_alternative<checked::Module>(statement.action), statement.offset);
  });
}

}  // namespace

Mutants declaration_mutants() {
  using checked::Range;
  return {
      refusing("N1.shadow", "taken-for-a-redeclaration"),
      {"N1.shadow", "local-is-the-outer-variable", after_parsing(reuse_outer_variables)},
      {"N1.break-scope", "sees-the-first-block",
       after_parsing([](ast::Program& tree) { edit_items(tree.body, widen_first_block); })},
      {"N2.value", "sign-dropped", after_parsing(drop_signs_of_values)},
      {"N3.subrange", "assignment-checked", changed_afresh(checking_subranges)},
      refusing("N3.subrange", "bounds-must-rise-from-zero"),
      {"N4.element", "negative-index-mirrored", selecting([](std::int64_t index, Range bounds) {
         return index < 0 && bounds.contains(index) && bounds.contains(-index) ? -index : index;
       })},
      {"N4.element", "last-shares-with-first",
       selecting([](std::int64_t index, Range bounds) { return index == bounds.high ? bounds.low : index; })},
      {"N4.out-of-range", "clamped-to-the-first",
       selecting([](std::int64_t index, Range bounds) { return std::max<std::int64_t>(index, bounds.low); })},
      {"N4.out-of-range", "one-past-the-end-allowed",
       selecting([](std::int64_t index, Range bounds) { return index - 1 == bounds.high ? bounds.high : index; })},
      {"N4.before-running", "left-to-the-run-in-a-factor", with_expression(hide_constant_subscript)},
      {"N6.starts-empty", "holds-leftovers", changed({.start = fill_with_ones})},
      {"N6.keeps-value", "locals-cleared-by-a-call", with_action<checked::Call>(call_with_fresh_locals)},
      {"M1.body", "never-runs", with_action<checked::Module>([](auto&&...) {})},
      {"M1.body", "runs-twice", with_action<checked::Module>([](Machine& machine, const auto& module, const auto&) {
         machine.run(module.body);
         machine.run(module.body);
       })},
      {"M1.public", "only-the-first", after_parsing(keep_one_public_routine)},
      {"M1.in-place", "ahead-of-the-program", changed({.program = run_modules_first})},
      refusing("M1.nested", "public-one-level-only"),
      refusing("M1.star-elsewhere", "refused"),
      refusing("C2.wide-labels", "table-too-large"),
      refusing("M1.clash", "taken-for-a-redeclaration"),
      {"D5.memory", "sixteen-bit-addresses",
       changed({.program =
                    [](checked::Program& program) {
                      if (program.slot_count > 65536) refuse(Phase::Static, 0);
                    }})},
  };
}

}  // namespace assay::reference::quby::mutation
