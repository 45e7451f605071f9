#include "reference/slice/generator/faults.hpp"

namespace assay::generation::slice {
namespace {

/// An expression with a static fault, and the type that it would have without.
struct IllTyped {
  Expression expression;
  Type type;
};

Type other_than(Type type) { return type == Type::Integer ? Type::String : Type::Integer; }

Expression small_operand(Draft& draft, Type type) {
  switch (draft.random.weighted({4, 3, 3})) {
    case 0:
      return type == Type::Integer ? integer_constant(draft.random.between(1, 3))
                                   : string_constant(draft.random.pick({"abc", "12", "2", ""}));
    case 1: return leaf(draft.variable_of(type));
    default: return draft.maker.extend(draft.maker.make(type, 0), 0);
  }
}

IllTyped wrong_operation(Draft& draft) {
  const char op = draft.random.pick({'+', '+', '-', '-', '*'});
  const Type type = op == '*' ? Type::String : draft.maker.any_type();
  Expression left = small_operand(draft, type);
  return {operation(std::move(left), op, small_operand(draft, op == '*' ? type : other_than(type))), type};
}

IllTyped wrong_slice(Draft& draft) {
  const std::size_t wrong = draft.random.below(3);
  Expression text = wrong == 0 ? small_operand(draft, Type::Integer) : draft.maker.at_least(4);
  if (wrong != 0 && draft.random.percent(25)) text = sliced(std::move(text), integer_constant(0), integer_constant(3));
  Expression first = wrong == 1 ? small_operand(draft, Type::String) : integer_constant(0);
  Expression second = wrong == 2 ? small_operand(draft, Type::String) : integer_constant(1);
  return {sliced(std::move(text), std::move(first), std::move(second)), Type::String};
}

/// Puts the expression in one more place where an expression can stand.
IllTyped surround(Draft& draft, IllTyped inner) {
  Random& random = draft.random;
  const std::size_t place = random.weighted({1, 3, 2});
  if (place == 0) return {parenthesised(std::move(inner.expression)), inner.type};
  if (place == 1) {
    const char op = random.pick({'+', '-', '*'});
    Expression beside = small_operand(draft, op == '*' ? Type::Integer : inner.type);
    if (random.percent(50)) return {operation(std::move(beside), op, std::move(inner.expression)), inner.type};
    return {operation(std::move(inner.expression), op, std::move(beside)), inner.type};
  }
  if (inner.type == Type::String)
    return {sliced(std::move(inner.expression), integer_constant(0), integer_constant(1)), Type::String};
  if (random.percent(50))
    return {sliced(string_constant("abcdefgh"), std::move(inner.expression), integer_constant(6)), Type::String};
  return {sliced(string_constant("abcdefgh"), integer_constant(0), std::move(inner.expression)), Type::String};
}

Statement statement_round(Draft& draft, IllTyped faulty, const std::string& declared = "") {
  for (std::size_t levels = draft.random.weighted({5, 4, 1}); levels > 0; --levels)
    faulty = surround(draft, std::move(faulty));
  if (!declared.empty()) return {"var", declared, std::move(faulty.expression)};
  switch (draft.random.weighted({3, 2, 2, faulty.type == Type::Integer ? 3 : 0})) {
    case 0: return {"print", "", std::move(faulty.expression)};
    case 1: return {"var", draft.fresh_name(), std::move(faulty.expression)};
    case 2: return {"set", draft.variable_of(faulty.type), std::move(faulty.expression)};
    default: return {"print", "", integer_constant(1), {std::move(faulty.expression)}};
  }
}

Statement wrong_set(Draft& draft) {
  const Type type = draft.maker.any_type();
  const std::string name = draft.variable_of(type);
  if (draft.random.percent(30)) draft.add({"set", name, draft.maker.make(type, 0)});
  return {"set", name, small_operand(draft, other_than(type))};
}

void put_in_loops(Draft& draft, Statement& statement) {
  if (statement.keyword == "var" && !draft.request.strict) return;  // Rule D2.
  for (std::size_t loops = draft.random.weighted({5, 4, 2}); loops > 0; --loops) {
    statement.counts.insert(statement.counts.begin(), draft.maker.equal_to(draft.random.between(0, 2)));
  }
}

}  // namespace

void add_static_fault(Draft& draft) {
  // `parse` lists the names, and whether it lists an undeclared one is optional.
  const bool may_lack_var = draft.request.strict || draft.request.stage != "parse";
  const Type type = draft.maker.any_type();
  const std::string name = draft.fresh_name();
  const std::size_t kind =
      draft.random.weighted({10, 6, 4, 2, may_lack_var ? 5 : 0, 1, 1, draft.request.strict ? 1 : 0});
  Statement faulty;
  switch (kind) {
    case 0: faulty = statement_round(draft, wrong_operation(draft)); break;
    case 1: faulty = statement_round(draft, wrong_slice(draft)); break;
    case 2: faulty = wrong_set(draft); break;
    case 3: faulty = {"print", "", integer_constant(1), {small_operand(draft, Type::String)}}; break;
    case 4:
    case 5: faulty = statement_round(draft, {leaf(name), type}); break;
    case 6: faulty = statement_round(draft, {leaf(name), type}, name); break;
    default: faulty = {"set", name, draft.maker.make(type, 0)};
  }
  put_in_loops(draft, faulty);

  draft.print("before");
  draft.add_faulty(faulty);
  if (kind == 5) draft.add({"var", name, draft.maker.make(type, 0)});
  if (draft.random.percent(80)) draft.print("after");  // A fault in the last statement is worth trying too.
}

void add_redeclaration(Draft& draft) {
  const std::string name = draft.declare(draft.maker.make(draft.maker.any_type(), 1));
  for (std::size_t others = draft.random.below(3); others > 0; --others)
    draft.declare(draft.maker.make(draft.maker.any_type(), 0));
  if (draft.request.strict) draft.print("before");
  draft.add_faulty({"var", name, draft.maker.make(draft.maker.any_type(), 0)});
  draft.print("after");
}

}  // namespace assay::generation::slice
