#include "reference/core/text.hpp"
#include "reference/jateste/expression_checker.hpp"
#include "reference/jateste/operator_types.hpp"

namespace assay::reference::jateste {

checked::Expression ExpressionChecker::variable(const Token& name) {
  if (const std::optional<std::size_t> found = environment_.scopes().find(name.text)) {
    const Type type = environment_.program.variables[*found].type;
    if (type.faulty()) return {};
    return {checked::Read{{*found}}, type, name.offset};
  }

  const std::string subject = concat("variable ", quote(name.text));
  if (environment_.region == Region::Assertion) {
    environment_.fault("6.6.out-of-scope", name, concat(subject, " is not declared in this test's 'using' block"));
  } else if (environment_.top_level.find(name.text)) {
    environment_.fault("6.2.global-variable", name,
                       concat(subject, " is global, and only top-level statements can use it"));
  } else {
    const bool is_function = is_built_in(name.text) || environment_.signatures.contains(name.text);
    environment_.fault("3.1.undeclared", name,
                       concat(subject, " is not declared", is_function ? "; to call the function, add ( )" : ""));
  }
  return {};
}

checked::Expression ExpressionChecker::check(const ast::Suffixed& suffixed) {
  checked::Expression result = value(suffixed.first);
  for (const ast::Operation& suffix : suffixed.rest) {
    switch (suffix.op.kind) {
      case Kind::Dot: result = field(std::move(result), std::get<Token>(suffix.operand)); break;
      case Kind::LeftBracket: result = element(std::move(result), suffix); break;
      default: result = step(std::move(result), suffix.op, checked::Written::Postfix);
    }
  }
  return result;
}

checked::Expression ExpressionChecker::field(checked::Expression whole, const Token& name) {
  if (whole.type.faulty()) return {};
  const Field* selected = nullptr;
  if (whole.type.is(Base::Struct)) {
    const auto& fields = environment_.structures[whole.type.structure].fields;
    if (const auto found = fields.find(name.text); found != fields.end()) selected = &found->second;
  }
  if (selected == nullptr) {
    environment_.fault("3.2.3.unknown-field", name,
                       concat(environment_.described(whole.type), " has no field ", quote(name.text)));
    return {};
  }
  if (selected->type.faulty()) return {};

  // A run of selections folds into one node, however long it is.
  bool nested = selected->type.is(Base::Struct);
  if (auto* read = std::get_if<checked::Read>(&whole.node)) {
    read->place.cell += selected->cell;
    nested = ++read->place.fields > 1 || nested;
  } else if (auto* select = std::get_if<checked::Select>(&whole.node)) {
    select->cell += selected->cell;
  } else {
    whole = checked::make(checked::Select{selected->cell}, {}, name.offset, std::move(whole));
  }
  whole.type = selected->type;
  environment_.add_form(whole.forms, "3.2.3.field");
  environment_.add_form_if(nested, whole.forms, "3.2.1.nested");
  return whole;
}

checked::Expression ExpressionChecker::element(checked::Expression whole, const ast::Operation& suffix) {
  const Type type = whole.type;
  const bool indexable = type.array || type == string_type;
  if (!indexable && !type.faulty()) {
    environment_.fault("3.3.3.not-an-array", suffix.op,
                       concat("only an array or a string has elements, not ", environment_.described(type)));
  }
  checked::Expression index = value(suffix.operand);
  if (!environment_.require(int_type, index, suffix.operand, "3.3.3.index-type", "an index") || !indexable) return {};

  environment_.lean_on_if(environment_.may_never_run, "3.3.3.element");  // No index is a static error.
  environment_.lean_on_if(!type.array, "3.1.3.indexed");
  if (auto* read = std::get_if<checked::Read>(&whole.node); read != nullptr && type.array) {
    read->place.indexed = true;
    whole.type = type.element();
    whole.offset = suffix.op.offset;
    whole.operands.push_back(std::move(index));
    return whole;
  }
  return checked::make(checked::Index{}, type.array ? type.element() : char_type, suffix.op.offset, std::move(whole),
                       std::move(index));
}

std::optional<checked::Place> ExpressionChecker::place_of(const checked::Expression& target, const Token& op) {
  if (const auto* read = std::get_if<checked::Read>(&target.node)) return read->place;
  if (!target.type.faulty()) {
    environment_.fault("4.2.not-a-place", op,
                       concat(quote(op.text), " needs a variable, or a field or array element of one, to change"));
  }
  return std::nullopt;
}

checked::Expression ExpressionChecker::step(checked::Expression target, const Token& op, checked::Written written) {
  const std::optional<checked::Place> place = place_of(target, op);
  if (!place) return {};
  if (!target.type.is_number()) {
    environment_.fault("4.3.operand-type", op,
                       concat(quote(op.text), " steps an int or a double, not ", environment_.described(target.type)));
    return {};
  }
  target.node = checked::Update{*place, op.kind == Kind::Increment ? Kind::Plus : Kind::Minus, written};
  target.operands.push_back(target.type == int_type ? checked::Expression{checked::Integer{1}, int_type}
                                                    : checked::Expression{checked::Real{1}, double_type});
  environment_.add_form(target.forms, written == checked::Written::Prefix ? "4.3.prefix" : "4.3.postfix");
  return target;
}

checked::Expression ExpressionChecker::check(const ast::Assignment& assignment) {
  const Token& op = assignment.op;
  checked::Expression target = value(assignment.target);
  const std::optional<checked::Place> place = place_of(target, op);
  const Type type = place ? target.type : Type{};
  checked::Expression source = op.kind == Kind::Assign ? stored(type, op, assignment.value) : value(assignment.value);
  if (!place || source.type.faulty()) return {};

  if (op.kind != Kind::Assign) {
    const Kind arithmetic = op.kind == Kind::PlusAssign ? Kind::Plus : Kind::Minus;
    if (result_type(arithmetic, type, source.type) != type) {
      environment_.fault(operand_fault(op.kind, type, source.type), op,
                         concat(quote(op.text), " cannot change ", environment_.described(type), " by ",
                                environment_.described(source.type)));
      return {};
    }
    target.node = checked::Update{*place, arithmetic, checked::Written::Compound};
    environment_.add_form(target.forms, "4.2.compound");
  } else if (std::holds_alternative<checked::List>(source.node)) {
    target.node = checked::Fill{*place};
  } else {
    target.node = checked::Assign{*place};
    environment_.add_form(target.forms, "4.2.assign");
  }
  target.operands.push_back(std::move(source));
  return target;
}

checked::Expression ExpressionChecker::stored(Type target, const Token& op, const ast::Expression& expression) {
  if (const auto* values = ast::as<ast::List>(expression)) return list(target, *values);
  checked::Expression source = value(expression);
  if (target.faulty() || source.type.faulty()) return {};
  if (source.type != target) {
    environment_.fault(
        operand_fault(op.kind, target, source.type), op,
        concat("cannot store ", environment_.described(source.type), " in ", environment_.described(target)));
    return {};
  }
  const bool from_place = std::holds_alternative<checked::Read>(source.node);
  environment_.add_form_if(target.array && from_place, source.forms, "3.3.1.copied");
  environment_.add_form_if(target.is(Base::Struct), source.forms, "3.2.3.whole-struct");
  return source;
}

checked::Expression ExpressionChecker::list(Type target, const ast::List& values) {
  if (!target.array && !target.faulty()) {
    environment_.fault("3.3.2.list-type", values.brace,
                       concat("a list in braces fills an array, not ", environment_.described(target)));
  }
  const Type wanted = target.array ? target.element() : Type{};
  checked::Expression result{checked::List{}, target, values.brace.offset};
  bool sound = true;
  for (const ast::Expression& written : values.values) {
    const checked::Expression& given = result.operands.emplace_back(value(written));
    // Once is enough: the array's type may be the one mistake.
    sound = sound && environment_.require(wanted, given, written, "3.3.2.list-type", "each value of this list");
  }
  if (!sound) return {};
  environment_.add_form(result.forms, "3.3.2.list");
  return result;
}

}  // namespace assay::reference::jateste
