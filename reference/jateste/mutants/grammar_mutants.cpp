#include <algorithm>
#include <iterator>

#include "reference/core/mutants/text_edits.hpp"
#include "reference/core/text.hpp"
#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/mutants/families.hpp"
#include "reference/jateste/mutants/pipeline.hpp"
#include "reference/jateste/mutants/walks.hpp"

namespace assay::reference::jateste {
namespace {

Variant regrouping(const TreeVisitor& visitor) {
  return with_detours({.edit_tree = [visitor](ast::Program& program) { walk(program, visitor); }});
}

Variant mending(Obligation obligation, Repair repair) {
  return with_text_repaired(interpreter(), obligation, std::move(repair));
}

/// Moves the operators of some right operands into the chain itself, which then applies them all from the left.
void flatten(ast::Expression& expression, const std::function<bool(Kind outer, Kind inner)>& chosen) {
  auto* chain = ast::as<ast::Chain>(expression);
  if (chain == nullptr) return;
  std::vector<ast::Operation> flat;
  for (ast::Operation& operation : chain->rest) {
    auto* inner = ast::as<ast::Chain>(operation.operand);
    if (inner != nullptr && chosen(operation.op.kind, inner->rest[0].op.kind)) {
      flat.push_back({operation.op, std::move(inner->first)});
      std::ranges::move(inner->rest, std::back_inserter(flat));
    } else {
      flat.push_back(std::move(operation));
    }
  }
  chain->rest = std::move(flat);
}

/// Gives the operators of two levels one level, which groups to the left.
Variant merging_levels(Kind looser, Kind tighter) {
  return regrouping({[=](ast::Expression& expression) {
    flatten(expression, [=](Kind outer, Kind inner) {
      return ast::level_of(outer) == ast::level_of(looser) && ast::level_of(inner) == ast::level_of(tighter);
    });
  }});
}

/// Groups the last two operators of a run at this level to the right.
Variant grouping_right(Kind level) {
  return regrouping({[level](ast::Expression& expression) {
    auto* chain = ast::as<ast::Chain>(expression);
    if (chain == nullptr || chain->rest.size() < 2 || ast::level_of(chain->rest[0].op.kind) != ast::level_of(level)) {
      return;
    }
    ast::Chain tail{std::move(chain->rest.end()[-2].operand)};
    tail.rest.push_back(std::move(chain->rest.back()));
    chain->rest.pop_back();
    chain->rest.back().operand = std::move(tail);
  }});
}

void ignore_parentheses_after_minus(ast::Expression& expression) {
  auto* chain = ast::as<ast::Chain>(expression);
  if (chain == nullptr || chain->rest.back().op.kind != Kind::Minus) return;
  auto* group = ast::as<ast::Group>(chain->rest.back().operand);
  if (group == nullptr) return;
  ast::Expression inner = std::move(group->inner);
  chain->rest.back().operand = std::move(inner);
  flatten(expression, [](Kind outer, Kind first) { return ast::level_of(outer) == ast::level_of(first); });
}

void give_else_to_outer_if(ast::Item& item) {
  auto* outer = ast::as<ast::If>(item);
  auto* inner = outer != nullptr && !outer->otherwise ? ast::as<ast::If>(outer->branches.back().body) : nullptr;
  if (inner != nullptr) std::swap(outer->otherwise, inner->otherwise);
}

std::string skip_misplaced_word(std::string_view rest) {
  const bool is_private = rest.starts_with("private") && !rest.starts_with("private func");
  return is_private || rest.starts_with("else") || rest.starts_with("using") ? replacing_word("")(rest)
                                                                             : std::string(rest);
}

}  // namespace

Mutants grammar_mutants() {
  return {
      {"G1.missing-semicolon", "supplied", mending("G1.missing-semicolon", inserting(";"))},
      {"G1.missing-operand", "read-as-zero", mending("G1.missing-operand", inserting(" 0 "))},
      {"G1.missing-name", "anonymous", mending("G1.missing-name", inserting(" anonymous "))},
      {"G1.missing-type", "implicit-int", mending("G1.missing-type", inserting(" int "))},
      {"G1.missing-type", "void-is-a-type",
       mending("G1.missing-type",
               [](std::string_view rest) {
                 return rest.starts_with("void") ? replacing_word("int")(rest) : std::string(rest);
               })},
      {"G1.missing-opener", "parenthesis-supplied", mending("G1.missing-opener", inserting("("))},
      {"G1.missing-opener", "brace-supplied", mending("G1.missing-opener", inserting("{"))},
      {"G1.missing-closer", "parenthesis-supplied", mending("G1.missing-closer", inserting(")"))},
      {"G1.missing-closer", "brace-supplied", mending("G1.missing-closer", inserting("}"))},
      {"G1.misplaced", "word-skipped", mending("G1.misplaced", skip_misplaced_word)},
      {"4.1.parentheses", "lost-after-minus", regrouping({ignore_parentheses_after_minus})},
      {"4.7.levels", "times-with-plus", merging_levels(Kind::Plus, Kind::Times)},
      {"4.7.levels", "power-with-times", merging_levels(Kind::Times, Kind::Power)},
      {"4.7.levels", "and-with-or", merging_levels(Kind::Or, Kind::And)},
      {"4.7.left", "sums-group-right", grouping_right(Kind::Plus)},
      {"4.7.left", "products-group-right", grouping_right(Kind::Times)},
      {"4.7.right", "powers-group-left", merging_levels(Kind::Power, Kind::Power)},
      {"5.1.nearest-if", "outer-if-takes-it", regrouping({.item = give_else_to_outer_if})},
      {"D5.nesting", "limit-of-100", with_nesting_limit(interpreter(), "([{", ")]}", 100)},
  };
}

}  // namespace assay::reference::jateste
