#include "reference/slice/checker.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/tracing.hpp"

namespace assay::reference::slice {
namespace {

using checked::IntegerExpression;
using checked::StringExpression;

/// An expression whose fault is already reported. It fits anywhere, so that no second report follows from the first.
struct Faulty {};

using Typed = std::variant<Faulty, IntegerExpression, StringExpression>;

enum class Type { Unknown, Integer, String };  // In the order of Typed.

Type type_of(const Typed& expression) { return static_cast<Type>(expression.index()); }

std::string_view described(Type type) { return type == Type::Integer ? "an integer" : "a string"; }

IntegerExpression&& integer(Typed& expression) { return std::move(std::get<IntegerExpression>(expression)); }
StringExpression&& string(Typed& expression) { return std::move(std::get<StringExpression>(expression)); }

StringExpression followed_by(StringExpression expression, checked::StringStep step) {
  expression.steps.push_back(std::move(step));
  return expression;
}

IntegerExpression followed_by(IntegerExpression left, char op, IntegerExpression right) {
  left.steps.push_back({op, right.steps.empty() ? std::move(right.first) : checked::IntegerOperand(std::move(right))});
  return left;
}

bool is_computed(const Typed& expression) {
  return std::visit(Overloaded{[](Faulty) { return false; }, [](const auto& typed) { return !typed.steps.empty(); }},
                    expression);
}

bool is_negative_constant(const Typed& expression) {
  const auto* number = std::get_if<IntegerExpression>(&expression);
  const auto* constant =
      number != nullptr && number->steps.empty() ? std::get_if<std::int32_t>(&number->first) : nullptr;
  return constant != nullptr && *constant < 0;
}

bool starts_with_variable(const StringExpression& expression, std::size_t slot) {
  return std::visit(
      Overloaded{[](std::string_view) { return false; }, [&](const auto& variable) { return variable.slot == slot; }},
      expression.first);
}

class Checker {
 public:
  Checker(const ast::Program& program, Trace trace) : program_(program), trace_(trace) {}

  checked::Program check_program() {
    checked::Program result;
    result.statements.reserve(program_.size());
    for (const ast::Statement& statement : program_) {
      if (auto done = check(statement)) result.statements.push_back(std::move(*done));
    }
    if (!faults_.empty()) {
      std::ranges::stable_sort(faults_, {}, &Diagnostic::offset);
      throw Rejection(std::move(faults_));
    }
    result.slot_count = variables_.size();
    return result;
  }

 private:
  struct Declared {
    Type type;
    std::size_t slot;
    bool doubtful;
    std::size_t uses = 0;
  };
  enum class Use { Read, Set };
  using Action = std::optional<decltype(checked::Statement::action)>;

  std::optional<checked::Statement> check(const ast::Statement& statement) {
    Action action = std::visit([this](const auto& node) { return check_action(node); }, statement);
    if (!action) {
      // How the operators group decides their types, and so the fault.
      if (trace_.enabled()) trace_grouping(ast::expression_of(statement), trace_);
      return std::nullopt;
    }
    checked::Statement result{std::move(*action)};
    if (trace_.enabled()) {
      const bool of_strings = std::holds_alternative<checked::AssignString>(result.action);
      result.forms = forms_in(statement, of_strings);
    }
    return result;
  }

  Action check_action(const ast::Var& var) {
    declaring_ = var.name.text;
    Typed value = check(var.value);
    declaring_ = {};

    const Declared declared{type_of(value), variables_.size(), loop_depth_ > 0};
    const auto [variable, is_new] = variables_.try_emplace(var.name.text, declared);
    if (!is_new) {
      if (variable->second.type != declared.type) variable->second.type = Type::Unknown;
      fault("D1.redeclared", var.name.offset, concat("variable ", quote(var.name.text), " is already declared"));
      return std::nullopt;
    }
    return assignment(declared.slot, value, false, var.name.offset);
  }

  Action check_action(const ast::Set& set) {
    const auto found = variables_.find(set.name.text);
    if (found == variables_.end()) {
      undeclared(Use::Set, set.name);
      check(set.value);
      return std::nullopt;
    }
    const Declared& variable = found->second;
    const std::size_t uses_before = variable.uses;
    Typed value = check(set.value);
    if (variable.type == Type::Unknown || type_of(value) == Type::Unknown) return std::nullopt;
    if (variable.type != type_of(value)) {
      trace_.note_if(is_computed(value), "17.computed-operand");
      fault(variable.type == Type::Integer ? "11.string-into-integer" : "11.integer-into-string",
            ast::offset_of(set.value),
            concat("variable ", quote(set.name.text), " is ", described(variable.type), " and cannot be set to ",
                   described(type_of(value))));
      return std::nullopt;
    }
    return assignment(variable.slot, value, variable.uses == uses_before + 1, set.name.offset);
  }

  static Action assignment(std::size_t slot, Typed& value, bool used_once, std::size_t offset) {
    if (type_of(value) == Type::Unknown) return std::nullopt;
    if (type_of(value) == Type::Integer) return checked::AssignInteger{slot, integer(value)};
    const bool in_place = used_once && starts_with_variable(std::get<StringExpression>(value), slot);
    return checked::AssignString{slot, string(value), in_place, offset};
  }

  Action check_action(const ast::Print& print) {
    Typed value = check(print.value);
    printed_ = true;
    if (type_of(value) == Type::Unknown) return std::nullopt;
    if (type_of(value) == Type::Integer) return checked::PrintInteger{integer(value)};
    return checked::PrintString{string(value)};
  }

  Action check_action(const Box<ast::Repeat>& repeat) {
    const std::size_t offset = ast::offset_of(repeat->count);
    Typed count = check(repeat->count);
    if (type_of(count) == Type::String) {
      trace_.note_if(is_computed(count), "17.computed-operand");
      fault("12.not-integer", offset, "a repeat count must be an integer, not a string");
    }
    leave_sign_to_the_run(count);
    trace_.note_if(std::holds_alternative<ast::Var>(repeat->body), "D2.each-round");

    const ast::Integer* constant = ast::as_constant(repeat->count);
    const bool was_skippable = skippable_;
    // Unless the count is a positive constant, the body may never run.
    skippable_ = skippable_ || constant == nullptr || constant->value <= 0;
    ++loop_depth_;
    std::optional<checked::Statement> body = check(repeat->body);
    --loop_depth_;
    skippable_ = was_skippable;

    if (!body || type_of(count) != Type::Integer) return std::nullopt;
    return checked::Repeat{integer(count), offset, std::move(*body)};
  }

  Typed check(const ast::Expression& expression) { return check_run(expression); }
  Typed check(const ast::Term& term) { return check_run(term); }

  /// Rule 2: operators apply from left to right.
  template <class Run>
  Typed check_run(const Run& run) {
    Typed result = check(run.first);
    for (const auto& [op, operand] : run.rest) result = combine(std::move(result), op, check(operand));
    return result;
  }

  Typed combine(Typed left, const ast::Operator& op, Typed right) {
    if (type_of(left) == Type::Unknown || type_of(right) == Type::Unknown) return Faulty{};
    const bool left_integer = type_of(left) == Type::Integer;
    const bool right_integer = type_of(right) == Type::Integer;
    const auto wrong_types = [&](Obligation obligation, std::string_view takes) {
      trace_.note_if(is_computed(left) || is_computed(right), "17.computed-operand");
      return fault(obligation, op.offset,
                   concat("operator '", op.symbol(), "' takes ", takes, ", not ", described(type_of(left)), " and ",
                          described(type_of(right))));
    };
    constexpr std::string_view alike = "two integers or two strings";

    if (left_integer && right_integer) return followed_by(integer(left), op.symbol(), integer(right));
    if (op.symbol() == '*') {
      leave_sign_to_the_run(left_integer ? left : right);
      if (left_integer) return followed_by(string(right), checked::Multiply{integer(left), true, op.offset});
      if (right_integer) return followed_by(string(left), checked::Multiply{integer(right), false, op.offset});
      return wrong_types("15.two-strings", "at least one integer");
    }
    if (op.symbol() == '+') {
      if (left_integer) return wrong_types("13.integer-string", alike);
      if (right_integer) return wrong_types("13.string-integer", alike);
      return followed_by(string(left), checked::Append{string(right), op.offset});
    }
    if (left_integer) return wrong_types("14.integer-string", alike);
    if (right_integer) return wrong_types("14.string-integer", alike);
    return followed_by(string(left), checked::Remove{string(right), op.offset});
  }

  Typed check(const ast::Factor& factor) {
    Typed result = std::visit([this](const auto& primary) { return check_primary(primary); }, factor.primary);
    for (const ast::Slice& slice : factor.slices) result = check_slice(std::move(result), slice);
    return result;
  }

  Typed check_slice(Typed sliced, const ast::Slice& slice) {
    if (type_of(sliced) == Type::Integer) {
      trace_.note_if(is_computed(sliced), "17.computed-operand");
      sliced = fault("19.integer", slice.bracket.offset, "an integer cannot be sliced");
    }
    Typed first = check_bound(slice.first, "16.first-not-integer", "first");
    Typed second = check_bound(slice.second, "16.second-not-integer", "second");
    // A slice of a string is a string even if a bound is faulty, so a further fault round it is a real one.
    if (type_of(sliced) != Type::String || type_of(first) != Type::Integer || type_of(second) != Type::Integer) {
      return sliced;
    }
    return followed_by(string(sliced), checked::Slice{integer(first), integer(second), slice.bracket.offset});
  }

  Typed check_bound(const ast::Expression& bound, Obligation obligation, std::string_view which) {
    Typed value = check(bound);
    leave_sign_to_the_run(value);
    if (type_of(value) != Type::String) return value;
    trace_.note_if(is_computed(value), "17.computed-operand");
    return fault(obligation, ast::offset_of(bound),
                 concat("a slice's ", which, " bound must be an integer, not a string"));
  }

  /// Rule D4 decides the outcome whether or not the run gets as far as the constant.
  void leave_sign_to_the_run(const Typed& number) const {
    trace_.note_if(is_negative_constant(number), "D4.negative-constant");
  }

  static Typed check_primary(const ast::Integer& constant) { return IntegerExpression{constant.value}; }
  Typed check_primary(const Box<ast::Expression>& group) { return check(*group); }

  Typed check_primary(const ast::String& constant) const {
    const std::string_view text = unquoted(constant.text);
    // That a string of digits is a string already decides its type.
    trace_.note_if(trace_.enabled() && parse_decimal<int>(text).has_value(), "1.string");
    return StringExpression{text};
  }

  Typed check_primary(const ast::Name& name) {
    const auto found = variables_.find(name.text);
    if (found == variables_.end()) return undeclared(Use::Read, name);
    Declared& variable = found->second;
    ++variable.uses;
    if (variable.type == Type::Unknown) return Faulty{};
    if (variable.type == Type::Integer) return read<IntegerExpression>(variable, name);
    return read<StringExpression>(variable, name);
  }

  template <class Expression>
  static Expression read(const Declared& variable, const Lexeme& use) {
    if (variable.doubtful) return {checked::DoubtfulVariable{variable.slot, use}};
    return {checked::Variable{variable.slot}};
  }

  /// Rule 10. Each name is reported once.
  Faulty undeclared(Use use, const ast::Name& name) {
    if (!reported_names_.insert(name.text).second) return {};
    const auto report = [&](Obligation obligation, std::string_view complaint) {
      return fault(obligation, name.offset, concat("variable ", quote(name.text), complaint));
    };
    if (use == Use::Set) return report("10.set-undeclared", " is set, but no 'var' has declared it");
    if (name.text == declaring_) return report("10.own-initialiser", " is used in its own declaration");
    if (is_declared_anywhere(name.text)) return report("10.declared-later", " is used before its declaration");
    return report("10.undeclared", " is not declared");
  }

  bool is_declared_anywhere(std::string_view name) {
    if (!all_names_) all_names_ = ast::declared_names(program_);
    return all_names_->contains(name);
  }

  Faulty fault(Obligation obligation, std::size_t offset, std::string message) {
    // A second `var` is the one static error that may wait for the run.
    const bool may_wait = obligation == "D1.redeclared";
    trace_.note_if(printed_, may_wait ? "D1.before-running" : "E1.before-running");
    trace_.note_if(skippable_, may_wait ? "D1.before-running" : "E1.dead-code");
    faults_.push_back({Phase::Static, obligation, offset, std::move(message)});
    return {};
  }

  const ast::Program& program_;
  Trace trace_;
  std::unordered_map<std::string_view, Declared> variables_;
  std::optional<std::unordered_set<std::string_view>> all_names_;
  std::unordered_set<std::string_view> reported_names_;
  std::vector<Diagnostic> faults_;
  std::string_view declaring_;
  int loop_depth_ = 0;
  bool skippable_ = false;
  bool printed_ = false;
};

}  // namespace

checked::Program check(const ast::Program& program, Trace trace) { return Checker(program, trace).check_program(); }

}  // namespace assay::reference::slice
