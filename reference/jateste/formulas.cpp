#include "reference/jateste/formulas.hpp"

#include <algorithm>

#include "reference/core/text.hpp"

namespace assay::reference::jateste {
namespace {

/// The compiler asks again at each level of a tree, so this keeps its time linear.
constexpr int max_formula_depth = 8;

bool is_integral(Type type) { return type == int_type || type == char_type || type == boolean_type; }

}  // namespace

std::optional<code::Formula> Formulas::formula_for(const checked::Expression& expression) const {
  return fits(expression) ? std::optional(formula_of(expression)) : std::nullopt;
}

std::optional<code::Action> Formulas::statement_for(const checked::Expression& expression) const {
  const auto* assign = std::get_if<checked::Assign>(&expression.node);
  const auto* update = std::get_if<checked::Update>(&expression.node);
  if (assign == nullptr && update == nullptr) return std::nullopt;
  const checked::Place& place = assign != nullptr ? assign->place : update->place;
  if (!is_integral(expression.type) || !fits(place) || !operands_fit(expression)) return std::nullopt;

  const checked::Expression& right = expression.operands.back();
  code::Formula value = assign != nullptr ? formula_of(right) : code::Formula{term_at(place, expression)};
  code::Term target = term_at(place, expression);
  if (auto* element = std::get_if<code::Element>(&target)) {
    // As a formula, an update would check the index before its amount is known, against rule 4.8.
    if (update != nullptr) return std::nullopt;
    return code::SetElement{std::move(*element), std::move(value)};
  }
  if (update != nullptr) value.steps.push_back({update->op, term_of(right), expression.offset});
  return code::Set{std::get<code::Local>(target), std::move(value)};
}

bool Formulas::fits(const checked::Place& place) const {
  return place.indexed || program_.variables[place.variable].storage != checked::Storage::ReferenceParameter;
}

bool Formulas::fits(const checked::Expression& expression, int depth) const {
  const bool node_fits =
      std::visit(Overloaded{[&](const checked::Read& read) { return fits(read.place); },
                            [](const checked::Integer&) { return true; }, [](const checked::Chain&) { return true; },
                            [](const checked::Negate&) { return true; }, [](const checked::Not&) { return true; },
                            [](const auto&) { return false; }},
                 expression.node);
  return node_fits && is_integral(expression.type) && depth < max_formula_depth && operands_fit(expression, depth);
}

bool Formulas::operands_fit(const checked::Expression& whole, int depth) const {
  return std::ranges::all_of(whole.operands, [&](const auto& operand) { return fits(operand, depth + 1); });
}

code::Formula Formulas::formula_of(const checked::Expression& expression) const {
  const auto& node = expression.node;
  if (const auto* constant = std::get_if<checked::Integer>(&node)) return {constant->value};
  if (const auto* read = std::get_if<checked::Read>(&node)) return {term_at(read->place, expression)};

  code::Formula formula = formula_of(expression.operands[0]);
  if (const auto* chain = std::get_if<checked::Chain>(&node)) {
    auto right = expression.operands.begin();
    for (const checked::Link& link : chain->links) formula.steps.push_back({link.op, term_of(*++right), link.offset});
  } else if (std::holds_alternative<checked::Negate>(node)) {
    formula.steps.push_back({Kind::Times, -1, expression.offset});
  } else {
    formula.steps.push_back({Kind::Equal, 0, expression.offset});  // `!`
  }
  return formula;
}

code::Term Formulas::term_of(const checked::Expression& expression) const {
  code::Formula formula = formula_of(expression);
  if (formula.steps.empty()) return std::move(formula.first);
  return Box(std::move(formula));
}

code::Term Formulas::term_at(const checked::Place& place, const checked::Expression& whole) const {
  const std::size_t slot = slots_[place.variable];
  if (!place.indexed) return code::Local{slot + place.cell};
  const code::Location array{slot, place.cell, whole.type, program_.variables[place.variable].storage, true};
  return code::Element{array, formula_of(whole.operands[0]), whole.offset};
}

}  // namespace assay::reference::jateste
