#include "reference/quby/expression_checker.hpp"

#include <algorithm>
#include <array>

#include "reference/core/text.hpp"
#include "reference/quby/tracing.hpp"

namespace assay::reference::quby {
namespace {

/// One meaning of an operator. `others` is the category of each operand after the first.
struct Signature {
  ast::Op op;
  Category first;
  Category others;
  const Type* result;
  Operation operation;
};

constexpr std::array<Signature, 24> signatures = [] {
  using ast::Op;
  constexpr Category integer = Category::Integer;
  constexpr Category boolean = Category::Boolean;
  constexpr Category string = Category::String;
  return std::array<Signature, 24>{{
      {Op::Add, integer, integer, &integer_type, Operation::Add},
      {Op::Subtract, integer, integer, &integer_type, Operation::Subtract},
      {Op::Multiply, integer, integer, &integer_type, Operation::Multiply},
      {Op::Divide, integer, integer, &integer_type, Operation::Divide},
      {Op::Modulus, integer, integer, &integer_type, Operation::Modulus},
      {Op::Plus, integer, {}, &integer_type, Operation::Plus},
      {Op::Negate, integer, {}, &integer_type, Operation::Negate},
      {Op::Equal, integer, integer, &boolean_type, Operation::Equal},
      {Op::NotEqual, integer, integer, &boolean_type, Operation::NotEqual},
      {Op::Less, integer, integer, &boolean_type, Operation::Less},
      {Op::LessEqual, integer, integer, &boolean_type, Operation::LessEqual},
      {Op::Greater, integer, integer, &boolean_type, Operation::Greater},
      {Op::GreaterEqual, integer, integer, &boolean_type, Operation::GreaterEqual},
      {Op::Equal, boolean, boolean, &boolean_type, Operation::Same},
      {Op::Equal, string, string, &boolean_type, Operation::Same},
      {Op::NotEqual, boolean, boolean, &boolean_type, Operation::Different},
      {Op::NotEqual, string, string, &boolean_type, Operation::Different},
      {Op::And, boolean, boolean, &boolean_type, Operation::And},
      {Op::Or, boolean, boolean, &boolean_type, Operation::Or},
      {Op::Not, boolean, {}, &boolean_type, Operation::Not},
      {Op::Add, string, string, &string_type, Operation::Join},
      {Op::Length, string, {}, &integer_type, Operation::Length},
      {Op::Index, string, string, &integer_type, Operation::Index},
      {Op::Substring, string, integer, &string_type, Operation::Substring},
  }};
}();

/// The obligation that other operands break, and what the operator takes.
std::pair<Obligation, std::string_view> demands_of(ast::Op op) {
  using enum ast::Op;
  switch (op) {
    case Add: return {"X1.operand", "two integers or two strings"};
    case Plus:
    case Negate: return {"X1.operand", "an integer"};
    case Equal:
    case NotEqual: return {"X2.operand", "two integers, two booleans or two strings"};
    case And:
    case Or: return {"X3.operand", "two booleans"};
    case Not: return {"X3.operand", "a boolean"};
    case Length: return {"X4.operand", "a string"};
    case Index: return {"X4.operand", "two strings"};
    case Substring: return {"X4.operand", "a string and two integers"};
    default: return {ast::level_of(op) == ast::Level::Comparison ? "X2.operand" : "X1.operand", "two integers"};
  }
}

/// The value of one literal or constant, with or without a sign.
std::optional<std::int32_t> signed_constant(const checked::Expression& expression) {
  const auto* constant = std::get_if<checked::Constant>(&expression.first);
  if (constant == nullptr || expression.steps.size() > 1) return std::nullopt;
  if (expression.steps.empty() || expression.steps[0].operation == Operation::Plus) return constant->number;
  if (expression.steps[0].operation == Operation::Negate) return -constant->number;
  return std::nullopt;
}

Typed followed_by(Typed value, Operation operation, std::size_t offset, const Type& result) {
  value.code.steps.push_back({operation, offset, {}});
  value.type = &result;
  return value;
}

}  // namespace

Typed ExpressionChecker::check(const ast::Expression& expression) {
  if (findings_.trace.enabled()) trace_precedence(expression, findings_.form_trace());
  return check_steps(expression);
}

checked::Expression ExpressionChecker::check_as(const ast::Expression& expression, const Type& wanted,
                                                Obligation obligation, std::string_view role) {
  Typed value = check(expression);
  if (!value.type->fits(wanted.category)) {
    findings_.fault(obligation, ast::offset_of(expression),
                    concat(role, " must be ", wanted.described(), ", not ", value.type->described()));
  }
  return std::move(value.code);
}

Typed ExpressionChecker::check_target(const ast::Primary& target) {
  if (const auto* name = std::get_if<ast::Name>(&target)) return variable(*name, scopes_.find(*name, Sort::Variable));
  return check_primary(std::get<ast::Element>(target));
}

Typed ExpressionChecker::standard_file(std::int32_t number, std::size_t offset) {
  scopes_.require_listed(number, offset);
  return {{checked::Constant{number}}, &text_type};
}

Typed ExpressionChecker::check_steps(const ast::Expression& expression) {
  Typed value = std::visit([this](const auto& primary) { return check_primary(primary); }, expression.first);
  value.code.meets_text |= value.type->fits(Category::String);
  for (const ast::Step& step : expression.steps) {
    apply(value, step);
    value.code.meets_text |= value.type->fits(Category::String);
  }
  return value;
}

void ExpressionChecker::apply(Typed& value, const ast::Step& step) {
  std::vector<const Type*> types{value.type};
  std::vector<checked::Expression> operands;
  for (const ast::Expression& written : step.operands) {
    Typed operand = check_steps(written);
    types.push_back(operand.type);
    operands.push_back(std::move(operand.code));
  }
  value.type = &faulty_type;
  if (std::ranges::any_of(types, &Type::is_faulty)) return;

  for (const Signature& meaning : signatures) {
    const auto fits = [&](const Type* type) { return type->fits(meaning.others); };
    if (meaning.op == step.symbol.op && types[0]->fits(meaning.first) &&
        std::all_of(types.begin() + 1, types.end(), fits)) {
      value.code.steps.push_back({meaning.operation, step.symbol.offset, std::move(operands)});
      value.type = meaning.result;
      return;
    }
  }
  const auto [obligation, takes] = demands_of(step.symbol.op);
  std::string message = concat(quote(step.symbol.text), " takes ", takes, ", not ", types[0]->described());
  for (std::size_t at = 1; at < types.size(); ++at) {
    message += concat(at + 1 == types.size() ? " and " : ", ", types[at]->described());
  }
  findings_.fault(obligation, step.symbol.offset, std::move(message));
}

Typed ExpressionChecker::check_primary(const ast::Integer& integer) {
  return {{checked::Constant{integer.value}}, &integer_type};
}

Typed ExpressionChecker::check_primary(const ast::String& string) {
  return {{checked::Constant{0, unquoted(string.text)}}, &string_type};
}

Typed ExpressionChecker::check_primary(const ast::Group& group) { return check(*group.inner); }

Typed ExpressionChecker::check_primary(const ast::Name& name) {
  const Symbol& symbol = scopes_.find(name);
  switch (symbol.sort) {
    case Sort::Variable: return variable(name, symbol);
    case Sort::Constant:
      findings_.form_trace().note_if(symbol.from_val, "N2.value");
      return {{symbol.value}, symbol.type};
    case Sort::Function:
      if (symbol.builtin == Builtin::Eoln || symbol.builtin == Builtin::Eof) {
        return function(name, *symbol.builtin, standard_file(checked::standard_input, name.offset));
      }
      findings_.fault("S3.actuals", name.offset, concat(quote(name.text), " needs an argument"));
      return {};
    default: scopes_.report_wrong_sort(name, symbol, "a value"); return {};
  }
}

Typed ExpressionChecker::variable(const ast::Name& name, const Symbol& symbol) {
  if (symbol.sort != Sort::Variable) return {};
  if (symbol.index <= checked::standard_output) {
    scopes_.require_listed(static_cast<std::int32_t>(symbol.index), name.offset);
  }
  findings_.form_trace().note_if(symbol.type->is_subrange(), "N3.subrange");
  findings_.form_trace().note_if(symbol.in_module, "M1.body");
  return {{checked::Place{symbol.index, symbol.indirect}}, symbol.type};
}

Typed ExpressionChecker::check_primary(const ast::Element& element) {
  const ast::Name& name = element.array;
  const Symbol& symbol = scopes_.find(name);
  const std::size_t offset = ast::offset_of(*element.subscript);
  const std::size_t faults_before = findings_.faults.size();
  checked::Expression index = check_as(*element.subscript, integer_type, "N4.bad-subscript", "a subscript");

  if (symbol.sort != Sort::Variable && symbol.sort != Sort::Constant) {
    scopes_.report_wrong_sort(name, symbol, "an array");
    return {};
  }
  if (symbol.type->category != Category::Array) {
    if (symbol.type->is_faulty()) return {};
    findings_.fault(
        "N4.bad-subscript", name.offset,
        concat(quote(name.text), " is ", symbol.type->described(), ", and only an array takes a subscript"));
    return {};
  }

  const checked::Range bounds = *symbol.type->range;
  const std::optional<std::int32_t> constant = signed_constant(index);
  if (constant && !bounds.contains(*constant) && findings_.faults.size() == faults_before) {
    findings_.trace.note("N4.out-of-range");
    findings_.fault("N4.before-running", offset,
                    concat("the subscript ", *constant, " is outside ", bounds.low, "..", bounds.high));
  }
  Typed result = variable(name, symbol);
  std::get<checked::Place>(result.code.first).subscript = checked::Subscript{std::move(index), bounds, offset};
  result.type = symbol.type->component;
  findings_.form_trace().note_if(result.type->is_subrange(), "N3.subrange");
  return result;
}

Typed ExpressionChecker::check_primary(const ast::Application& application) {
  const std::optional<Builtin> builtin = scopes_.find(application.function, Sort::Function).builtin;
  Typed argument = check(*application.argument);
  return builtin ? function(application.function, *builtin, std::move(argument)) : Typed{};
}

Typed ExpressionChecker::function(const ast::Name& name, Builtin builtin, Typed argument) {
  const Type& given = *argument.type;
  const auto gives = [&](bool fits, std::string_view takes, Operation operation, const Type& result) {
    if (!fits && !given.is_faulty()) {
      findings_.fault("S3.actuals", name.offset,
                      concat(quote(name.text), " takes ", takes, ", not ", given.described()));
    }
    return followed_by(std::move(argument), operation, name.offset, result);
  };
  switch (builtin) {
    case Builtin::Chr: return gives(given.fits(Category::Integer), "an integer", Operation::Chr, string_type);
    case Builtin::Ord: return gives(given.fits(Category::String), "a string", Operation::Ord, integer_type);
    case Builtin::Eoln: return gives(given.is_text(), "a text file", Operation::Eoln, boolean_type);
    default: return gives(given.fits(Category::File), "a file", Operation::Eof, boolean_type);
  }
}

Typed ExpressionChecker::check_primary(const ast::FileNumber& number) {
  Typed argument = check(*number.argument);
  const Type& given = *argument.type;
  if (given.is_faulty()) return {};
  if (!given.fits(Category::File) && !given.fits(Category::Integer)) {
    findings_.fault("S3.actuals", number.keyword.offset,
                    concat("'file' takes a file or an integer, not ", given.described()));
    return {};
  }
  return followed_by(std::move(argument), Operation::FileNumber, number.keyword.offset,
                     given.fits(Category::File) ? integer_type : text_type);
}

}  // namespace assay::reference::quby
