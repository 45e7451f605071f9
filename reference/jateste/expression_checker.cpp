#include "reference/jateste/expression_checker.hpp"

#include "reference/core/text.hpp"
#include "reference/jateste/constants.hpp"
#include "reference/jateste/operator_types.hpp"
#include "reference/jateste/tracing.hpp"

namespace assay::reference::jateste {

checked::Expression ExpressionChecker::value(const ast::Expression& expression) {
  checked::Expression result = effect(expression);
  if (result.type != void_type) return result;
  const Token& name = ast::as<ast::Call>(expression)->name;
  environment_.fault("6.3.void-value", name, concat("function ", quote(name.text), " is void, and gives no value"));
  return {};
}

checked::Expression ExpressionChecker::effect(const ast::Expression& expression) {
  const Descent descent(environment_);
  checked::Expression result = std::visit(Overloaded{[&](const Token& leaf) { return check(leaf); },
                                                     [&](const Box<ast::List>& values) { return list({}, *values); },
                                                     [&](const auto& node) { return check(*node); }},
                                          expression);
  if (environment_.tracing()) {
    for (const Obligation form : forms_in(expression)) environment_.add_form(result.forms, form);
  }
  return result;
}

checked::Expression ExpressionChecker::check(const Token& leaf) {
  switch (leaf.kind) {
    case Kind::Name: return variable(leaf);
    case Kind::DoubleConstant: return {checked::Real{double_value(leaf.text)}, double_type, leaf.offset};
    case Kind::CharConstant: return {checked::Integer{quoted_value(leaf.text)[0]}, char_type, leaf.offset};
    case Kind::StringConstant: return {checked::Text{quoted_value(leaf.text)}, string_type, leaf.offset};
    default: return {checked::Integer{int_value(leaf.text)}, int_type, leaf.offset};
  }
}

checked::Expression ExpressionChecker::check(const ast::Group& group) { return value(group.inner); }

checked::Expression ExpressionChecker::check(const ast::New& made) {
  const Type type = environment_.resolve({made.element, true});
  checked::Expression size = value(made.size);
  if (!environment_.require(int_type, size, made.size, "3.3.3.index-type", "an array's size")) return {{}, type};
  const auto* constant = std::get_if<Token>(&made.size);
  if (constant != nullptr && constant->kind == Kind::IntConstant && int_value(constant->text) == 0) {
    environment_.fault("3.3.1.zero-size", *constant, "an array's size must be at least 1");
    return {{}, type};
  }
  return checked::make(checked::New{}, type, made.keyword.offset, std::move(size));
}

checked::Expression ExpressionChecker::check(const ast::Prefixed& prefixed) {
  const Token& op = prefixed.op;
  checked::Expression operand = value(prefixed.operand);
  const Type type = operand.type;
  if (op.kind == Kind::Increment || op.kind == Kind::Decrement) {
    return step(std::move(operand), op, checked::Written::Prefix);
  }
  if (type.faulty()) return {};
  if (op.kind == Kind::Minus) {
    if (type.is_number()) return checked::make(checked::Negate{}, type, op.offset, std::move(operand));
    environment_.fault("4.4.operand-type", op,
                       concat("unary '-' takes an int or a double, not ", environment_.described(type)));
    return {};
  }
  if (type != boolean_type) {
    environment_.fault("4.6.operand-type", op, concat("'!' takes a boolean, not ", environment_.described(type)));
    return {};
  }
  checked::Expression result = checked::make(checked::Not{}, type, op.offset, std::move(operand));
  environment_.add_form(result.forms, "4.6.not");
  return result;
}

checked::Expression ExpressionChecker::check(const ast::Chain& chain) {
  checked::Expression result = checked::make(checked::Chain{}, {}, chain.rest[0].op.offset, value(chain.first));
  result.type = result.operands[0].type;
  for (const auto& [op, operand] : chain.rest) {
    const Conditionally right_operand(environment_, is_logical(op.kind));
    const Type left = result.type;
    const Type right = result.operands.emplace_back(value(operand)).type;
    std::get<checked::Chain>(result.node).links.push_back({op.kind, left.base, right.base, op.offset});
    result.type = {};
    if (left.faulty() || right.faulty()) continue;

    if (const std::optional<Type> type = result_type(op.kind, left, right)) {
      result.type = *type;
      environment_.lean_on_if(is_equality(op.kind) && left == string_type, "4.5.strings");
    } else {
      environment_.fault(operand_fault(op.kind, left, right), op,
                         concat(quote(op.text), " takes ", suitable_operands(op.kind), ", not ",
                                environment_.described(left), " and ", environment_.described(right)));
    }
  }
  if (result.type.faulty()) return {};
  return result;
}

}  // namespace assay::reference::jateste
