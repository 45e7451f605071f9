#include <algorithm>

#include "reference/core/mutants/text_edits.hpp"
#include "reference/quby/interpreter.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/overlooking.hpp"
#include "reference/quby/mutants/tree_edits.hpp"

namespace assay::reference::quby::mutation {
namespace {

using ast::Level;
using ast::Op;
using OpTest = std::function<bool(Op)>;

OpTest is_op(Op wanted) {
  return [wanted](Op op) { return op == wanted; };
}

OpTest is_at(Level wanted) {
  return [wanted](Op op) { return ast::level_of(op) == wanted; };
}

/// Where `a outer b inner c` groups to the right, groups it to the left.
Variant grouping_left(OpTest outer, OpTest inner) {
  return with_expression([outer = std::move(outer), inner = std::move(inner)](ast::Expression& expression) {
    std::vector<ast::Step> steps;
    for (ast::Step& step : expression.steps) {
      std::vector<ast::Step> lifted;
      if (outer(step.symbol.op)) {
        std::vector<ast::Step>& own = step.operands.back().steps;
        const auto first = std::ranges::find_if(own, [&](const ast::Step& next) { return inner(next.symbol.op); });
        std::move(first, own.end(), std::back_inserter(lifted));
        own.erase(first, own.end());
      }
      steps.push_back(std::move(step));
      std::ranges::move(lifted, std::back_inserter(steps));
    }
    expression.steps = std::move(steps);
  });
}

/// Groups each pair of operators of one level to the right. Pairs, so that a long chain stays flat.
Variant grouping_right(Level level) {
  return with_expression([level](ast::Expression& expression) {
    std::vector<ast::Step> steps;
    bool follows_one = false;
    for (ast::Step& step : expression.steps) {
      const bool is_one = ast::level_of(step.symbol.op) == level;
      (is_one && follows_one ? steps.back().operands.back().steps : steps).push_back(std::move(step));
      follows_one = is_one && !follows_one;
    }
    expression.steps = std::move(steps);
  });
}

/// Where a step of the `first` sort is followed by one of the `second`, applies them in the other order.
Variant swapping(OpTest first, OpTest second) {
  return with_expression([first = std::move(first), second = std::move(second)](ast::Expression& expression) {
    std::vector<ast::Step>& steps = expression.steps;
    for (std::size_t at = 1; at < steps.size(); ++at) {
      if (first(steps[at - 1].symbol.op) && second(steps[at].symbol.op)) std::swap(steps[at - 1], steps[at]);
    }
  });
}

void drop_right_parentheses(ast::Expression& expression) {
  if (expression.steps.empty() || ast::level_of(expression.steps.back().symbol.op) != Level::Sum) return;
  ast::Expression& operand = expression.steps.back().operands.back();
  auto* group = std::get_if<ast::Group>(&operand.first);
  if (group == nullptr || !operand.steps.empty()) return;
  std::vector<ast::Step> inner = std::move(group->inner->steps);
  std::ranges::move(inner, std::back_inserter(expression.steps));
}

Variant reporting_at(std::function<std::size_t(std::size_t offset, std::string_view text)> place) {
  return with_execution(interpreter(), [place = std::move(place)](const Source& source, Session& session) {
    try {
      interpreter().execute(source, session);
    } catch (const Rejection& rejection) {
      Diagnostic fault = rejection.faults().front();
      if (fault.phase != Phase::Syntax) throw;
      fault.offset = place(fault.offset, source.text());
      throw Rejection(fault);
    }
  });
}

std::size_t token_before(std::size_t offset, std::string_view text) {
  const Tokens ahead = lex(text.substr(0, offset));
  return ahead.tokens.empty() ? offset : ahead.tokens.back().offset;
}

std::size_t next_line(std::size_t offset, std::string_view text) {
  return std::min(text.find('\n', offset), text.size() - 1) + 1;
}

}  // namespace

Mutants grammar_mutants() {
  return {
      {"G1.prefix", "not-takes-a-term", swapping(is_op(Op::Not), is_op(Op::And))},
      {"G1.prefix", "length-takes-a-substring", swapping(is_op(Op::Length), is_op(Op::Substring))},
      {"G1.substring", "as-loose-as-a-term", grouping_left(is_at(Level::Term), is_op(Op::Substring))},
      {"G1.substring", "looser-than-a-sum", grouping_left(is_at(Level::Sum), is_op(Op::Substring))},
      {"G1.levels", "times-as-loose-as-plus", grouping_left(is_at(Level::Sum), is_op(Op::Multiply))},
      {"G1.levels", "mod-as-loose-as-plus", grouping_left(is_at(Level::Sum), is_op(Op::Modulus))},
      {"G1.levels", "index-as-loose-as-plus", grouping_left(is_at(Level::Sum), is_op(Op::Index))},
      {"G1.levels", "and-as-loose-as-or", grouping_left(is_op(Op::Or), is_op(Op::And))},
      {"G1.levels", "comparison-takes-a-term", grouping_left(is_at(Level::Comparison), is_at(Level::Sum))},
      {"G1.sign", "takes-the-whole-sum", swapping(is_op(Op::Negate), is_at(Level::Sum))},
      {"G1.sign", "binds-tighter-than-a-term", swapping(is_at(Level::Term), is_op(Op::Negate))},
      {"G1.left", "sums-to-the-right", grouping_right(Level::Sum)},
      {"G1.left", "terms-to-the-right", grouping_right(Level::Term)},
      {"G1.left", "substrings-to-the-right", grouping_right(Level::Substring)},
      {"G1.parentheses", "dropped-on-the-right", with_expression(drop_right_parentheses)},
      overlooking("G2.missing-name", "keyword-as-a-name", "which is a keyword"),
      overlooking("G2.missing-name", "trailing-comma", "after ','"),
      overlooking("G2.missing-operand", "sign-after-an-operator", "a sign needs parentheses"),
      overlooking("G2.missing-operand", "empty-actuals", "with no actuals"),
      overlooking("G2.missing-operand", "constant-left-out", "expected a constant"),
      overlooking("G2.missing-operand", "type-left-out", "expected a type"),
      overlooking("G2.missing-symbol", "equals-left-out", "expected '='"),
      overlooking("G2.missing-symbol", "colon-left-out", "expected ':'"),
      overlooking("G2.missing-symbol", "dots-left-out", "expected '..'"),
      overlooking("G2.missing-symbol", "formals-left-out", "expected '('"),
      overlooking("G2.missing-symbol", "unclosed-parenthesis", "expected ')'"),
      overlooking("G2.missing-symbol", "unclosed-bracket", "expected ']'"),
      overlooking("G2.missing-keyword", "using-left-out", "expected 'using'"),
      overlooking("G2.missing-keyword", "then-left-out", "expected 'then'"),
      overlooking("G2.missing-keyword", "do-left-out", "expected 'do'"),
      overlooking("G2.missing-keyword", "of-left-out", "expected 'of'"),
      overlooking("G2.missing-keyword", "break-left-out", "expected 'break'"),
      overlooking("G2.missing-keyword", "end-left-out", "expected 'end'"),
      overlooking("G2.trailing-text", "ignored"),
      overlooking("G2.trailing-text", "final-end-allowed", "closes nothing"),
      {"G2.line", "of-the-token-before", reporting_at(token_before)},
      {"G2.line", "one-too-high", reporting_at(next_line)},
      {"D5.nesting", "sixty-three-parentheses", with_nesting_limit(interpreter(), "(", ")", 63)},
  };
}

}  // namespace assay::reference::quby::mutation
