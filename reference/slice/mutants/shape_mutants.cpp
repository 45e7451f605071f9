#include <algorithm>
#include <iterator>
#include <utility>

#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/shape.hpp"

namespace assay::reference::slice::faulty {
namespace {

ast::Factor in_parentheses(ast::Expression inner) { return {Box<ast::Expression>(std::move(inner))}; }
ast::Factor in_parentheses(ast::Term inner) { return in_parentheses(ast::Expression{std::move(inner)}); }

/// Makes one operand of the run's operands from `rest[from]` on.
template <class Run>
void group_tail(Run& run, std::size_t from) {
  if (from + 1 >= run.rest.size()) return;
  const auto next = run.rest.begin() + static_cast<std::ptrdiff_t>(from) + 1;
  Run tail{std::move(run.rest[from].operand), {std::make_move_iterator(next), std::make_move_iterator(run.rest.end())}};
  run.rest.resize(from + 1);
  run.rest[from].operand = {in_parentheses(std::move(tail))};
}

/// For `a ... b first c second d`, makes `a ... b first (c second d)`.
void group_last_two_if(ast::Expression& sum, char first, char second) {
  const std::size_t count = sum.rest.size();
  if (count > 1 && sum.rest[count - 2].op.symbol() == first && sum.rest.back().op.symbol() == second)
    group_tail(sum, count - 2);
}

/// `a + b * c` becomes `(a + b) * c`.
void multiply_the_whole_sum(ast::Expression& sum, char op) {
  if (sum.rest.empty() || sum.rest.back().op.symbol() != op || sum.rest.back().operand.rest.empty()) return;
  auto multipliers = std::exchange(sum.rest.back().operand.rest, {});
  sum = {{in_parentheses(std::move(sum)), std::move(multipliers)}};
}

/// `a * b + c` becomes `a * (b + c)`.
void multiply_by_the_rest(ast::Expression& sum) {
  if (sum.rest.empty() || sum.first.rest.empty()) return;
  ast::Factor& last = sum.first.rest.back().operand;
  last = in_parentheses(ast::Expression{{std::move(last)}, std::exchange(sum.rest, {})});
}

/// `a op b[i:j]` becomes `(a op b)[i:j]`, where `last` is `b[i:j]`.
template <class Run>
void slice_the_whole(Run& run, ast::Factor& last) {
  if (run.rest.empty() || last.slices.empty()) return;
  std::vector<ast::Slice> slices = std::exchange(last.slices, {});
  ast::Factor whole = in_parentheses(std::move(run));
  whole.slices = std::move(slices);
  run = {{std::move(whole)}};
}

/// `a - (b - c)` becomes `a - b - c`.
void ignore_last_parentheses(ast::Expression& sum) {
  if (sum.rest.empty()) return;
  ast::Term& last = sum.rest.back().operand;
  auto* group = std::get_if<Box<ast::Expression>>(&last.first.primary);
  if (group == nullptr || !last.rest.empty() || !last.first.slices.empty()) return;
  ast::Expression inner = std::move(**group);
  last = std::move(inner.first);
  std::ranges::move(inner.rest, std::back_inserter(sum.rest));
}

void refuse_shape_if(bool condition, const Shape& shape) {
  if (condition) reject(Phase::Syntax, "P1", ast::offset_of(shape.expression), "the expression is too complex");
}

void for_each_sliced(const Shape& shape, const std::function<void(ast::Factor&)>& edit) {
  for (ast::Factor* factor : shape.factors()) {
    if (shape.will_run && !factor->slices.empty()) edit(*factor);
  }
}

template <class Primary>
void refuse_slices_of(const Shape& shape) {
  for_each_sliced(
      shape, [&](ast::Factor& factor) { refuse_shape_if(std::holds_alternative<Primary>(factor.primary), shape); });
}

}  // namespace

Mutants shape_mutants() {
  return mutants_of<Shape>({
      {"2.sum", "groups-to-the-right", [](Shape& shape) { group_tail(shape.expression, 0); }},
      {"2.sum", "groups-to-the-right-from-the-third-term", [](Shape& shape) { group_tail(shape.expression, 1); }},
      {"2.sum", "minus-binds-tighter-than-plus", [](Shape& shape) { group_last_two_if(shape.expression, '+', '-'); }},
      {"2.sum", "at-most-two-terms",
       [](Shape& shape) { refuse_shape_if(shape.will_run && shape.expression.rest.size() > 1, shape); }},
      {"2.product", "groups-to-the-right",
       [](Shape& shape) {
         for (ast::Term* term : shape.terms()) group_tail(*term, 0);
       }},
      {"2.product", "at-most-two-factors",
       [](Shape& shape) {
         for (const ast::Term* term : shape.terms()) refuse_shape_if(shape.will_run && term->rest.size() > 1, shape);
       }},
      {"2.slices", "only-the-first-applies",
       [](Shape& shape) { for_each_sliced(shape, [](ast::Factor& factor) { factor.slices.resize(1); }); }},
      {"2.slices", "each-applies-to-the-original",
       [](Shape& shape) {
         for_each_sliced(
             shape, [](ast::Factor& factor) { factor.slices.erase(factor.slices.begin(), factor.slices.end() - 1); });
       }},
      {"2.slices", "last-applies-first",
       [](Shape& shape) { for_each_sliced(shape, [](ast::Factor& factor) { std::ranges::reverse(factor.slices); }); }},
      {"2.slices", "third-ignored",
       [](Shape& shape) {
         for_each_sliced(
             shape, [](ast::Factor& factor) { factor.slices.resize(std::min<std::size_t>(factor.slices.size(), 2)); });
       }},
      {"7.mixed", "first-operator-is-used-for-all",
       [](Shape& shape) {
         for (auto& operation : shape.expression.rest) operation.op = shape.expression.rest.front().op;
       }},
      {"7.mixed", "minus-sticks",
       [](Shape& shape) {
         ast::Operator sign;
         for (auto& operation : shape.expression.rest) {
           if (sign.text != "-") sign = operation.op;
           operation.op = sign;
         }
       }},
      {"9.computed-string", "constant-refused", [](Shape& shape) { refuse_slices_of<ast::String>(shape); }},
      {"9.computed-string", "parentheses-refused", [](Shape& shape) { refuse_slices_of<Box<ast::Expression>>(shape); }},
      {"9.computed-bound", "first-is-only-a-term",
       [](Shape& shape) {
         for_each_sliced(shape,
                         [&](ast::Factor& factor) { refuse_shape_if(!factor.slices[0].first.rest.empty(), shape); });
       }},
      {"9.computed-bound", "second-ends-at-its-first-term",
       [](Shape& shape) { for_each_sliced(shape, [](ast::Factor& factor) { factor.slices[0].second.rest.clear(); }); }},
      {"G1.times-before-plus", "same-level-as-plus",
       [](Shape& shape) { multiply_the_whole_sum(shape.expression, '+'); }},
      {"G1.times-before-plus", "same-level-as-minus",
       [](Shape& shape) { multiply_the_whole_sum(shape.expression, '-'); }},
      {"G1.times-before-plus", "times-takes-all-that-follows",
       [](Shape& shape) { multiply_by_the_rest(shape.expression); }},
      {"G1.slice-first", "same-level-as-times",
       [](Shape& shape) {
         for (ast::Term* term : shape.terms()) {
           if (!term->rest.empty()) slice_the_whole(*term, term->rest.back().operand);
         }
       }},
      {"G1.slice-first", "applies-to-the-whole-sum",
       [](Shape& shape) { slice_the_whole(shape.expression, *shape.factors().back()); }},
      {"G1.parentheses", "ignored-after-an-operator", [](Shape& shape) { ignore_last_parentheses(shape.expression); }},
      {"G1.parentheses", "at-most-32-deep", [](Shape& shape) { refuse_shape_if(shape.depth > 32, shape); }},
  });
}

}  // namespace assay::reference::slice::faulty
