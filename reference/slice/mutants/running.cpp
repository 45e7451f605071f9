#include "reference/slice/mutants/running.hpp"

#include <memory>
#include <utility>

namespace assay::reference::slice::faulty {
namespace {

/// A loop that passes an error, or whose end recedes, may be endless. This makes it use up its budget soon.
constexpr int cost_of_a_doubtful_round = 100;

/// Leaves the statements that an error cuts short.
struct Unwinding {
  Reaction reaction;
};

const ast::Name* bare_name(const ast::Factor& factor) {
  return factor.slices.empty() ? std::get_if<ast::Name>(&factor.primary) : nullptr;
}

template <class Run>
const ast::Name* bare_name(const Run& run) {
  return run.rest.empty() ? bare_name(run.first) : nullptr;
}

class Runner {
 public:
  Runner(const Findings& findings, Session& session, const Mistakes& mistakes, const Habits& habits)
      : findings_(findings), session_(session), mistakes_(mistakes), habits_(habits) {}

  void run_program(const ast::Program& program) {
    for (const ast::Statement& statement : program) {
      cached_.clear();
      try {
        run(statement, 0);
      } catch (const Unwinding& unwinding) {
        if (unwinding.reaction == Reaction::NextStatement) continue;
        break;
      }
      if (ending_) break;
    }
    if (session_.stage == "run" || habits_.prints_when_checking) session_.host.write(output_);
    if (fault_) throw Rejection(*fault_);
  }

 private:
  void run(const ast::Statement& statement, int loops) {
    session_.budget.spend();
    statement_ = &statement;
    site_.keyword = keyword_of(statement);
    site_.loops = loops;
    if (const auto late = findings_.postponed.find(&statement); late != findings_.postponed.end()) {
      fault_ = late->second;
      throw Unwinding{Reaction::Stop};
    }
    if (site_.keyword == Kind::Repeat) return run_repeat(statement, loops);
    if (site_.keyword != Kind::Print) return assign(statement);
    output_ += use(Action::Print, value_in(statement, habits_.evaluates_body_once), nullptr).text;
  }

  void assign(const ast::Statement& statement) {
    const bool declares = site_.keyword == Kind::Var;
    const ast::Name* name = ast::target_of(statement);
    Value* old = variable_named(name);
    if (habits_.clears_target_first && old != nullptr) *old = {old->is_string};
    Value value = use(declares ? Action::Declare : Action::Set, value_in(statement, habits_.evaluates_body_once), old);

    const bool shares = declares ? habits_.shares_declared_value : habits_.shares_set_value;
    const ast::Name* source = shares ? bare_name(ast::expression_of(statement)) : nullptr;
    if (variable_named(source) != nullptr) {
      variables_[name->text] = variables_.at(source->text);
    } else if (old != nullptr) {
      *old = std::move(value);
    } else {
      variables_[name->text] = std::make_shared<Value>(std::move(value));
    }
  }

  void run_repeat(const ast::Statement& statement, int loops) {
    const ast::Expression& written = ast::expression_of(statement);
    const ast::Statement& body = *ast::body_of(statement);
    std::int64_t count = use(Action::Count, value_in(statement, habits_.evaluates_inner_count_once), nullptr).number;
    if (count == 0 && habits_.evaluates_skipped_body) value_of(ast::expression_of(body));

    std::int64_t own_round = 0;
    std::int64_t& round = habits_.shares_one_counter ? shared_round_ : own_round;
    for (round = 0; round < count; ++round) {
      const std::int64_t left = count - round;
      try {
        run(body, loops + 1);
      } catch (const Unwinding& unwinding) {
        if (unwinding.reaction != Reaction::NextOuterRound || loops > 0) throw;
      }
      if (habits_.evaluates_count_each_round) count = value_of(written).number;
      if (count - round > left) session_.budget.spend(cost_of_a_doubtful_round);
    }
    Value* counted = habits_.counts_down_the_variable ? variable_named(bare_name(written)) : nullptr;
    if (counted != nullptr) counted->number -= count;
  }

  Value value_in(const ast::Statement& statement, bool only_once) {
    if (!only_once) return value_of(ast::expression_of(statement));
    if (!cached_.contains(&statement)) cached_.emplace(&statement, value_of(ast::expression_of(statement)));
    return copy_of(cached_.at(&statement));
  }

  template <class Run>
  Value value_of(const Run& run) {
    Value left = value_of(run.first);
    const ast::Name* name = bare_name(run.first);
    for (const auto& [op, operand] : run.rest) {
      const bool is_nothing = left.is_string ? left.text.empty() : left.number == 0;
      if (habits_.skips_removal_from_empty && op.symbol() == '-' && left.is_string && is_nothing) continue;
      const bool skips = habits_.skips_operand_after_zero && op.symbol() == '*' && is_nothing;
      const Value right = skips ? value_without_errors(operand) : value_of(operand);
      left = operate(left, op.symbol(), right, variable_named(std::exchange(name, nullptr)));
    }
    return left;
  }

  /// Stands in for not evaluating an operand at all, of which only the type then matters.
  Value value_without_errors(const auto& operand) {
    const bool was_muted = std::exchange(muted_, true);
    Value value = value_of(operand);
    muted_ = was_muted;
    return value;
  }

  Value value_of(const ast::Factor& factor) {
    Value value = value_of(factor.primary);
    const ast::Name* name = std::get_if<ast::Name>(&factor.primary);
    for (const ast::Slice& slice : factor.slices) {
      if (!value.is_string) value.text = std::to_string(value.number);
      Step step{Action::Slice, site_, session_, value.text};
      step.first = value_of(slice.first).number;
      step.second = value_of(slice.second).number;
      step.variable = variable_named(std::exchange(name, nullptr));
      value = perform(step);
    }
    return value;
  }

  Value value_of(const ast::Primary& primary) {
    if (const auto* integer = std::get_if<ast::Integer>(&primary)) return {false, integer->value};
    if (const auto* string = std::get_if<ast::String>(&primary)) return {true, 0, std::string(unquoted(string->text))};
    if (const auto* group = std::get_if<Box<ast::Expression>>(&primary)) return value_of(**group);
    const auto& name = std::get<ast::Name>(primary);
    if (const Value* value = variable_named(&name)) return copy_of(*value);
    return findings_.declared_in_loops.contains(name.text) ? use(Action::ReadUnset, {}, nullptr) : Value{};
  }

  Value copy_of(const Value& value) {
    session_.budget.spend_on_bytes(value.text.size());
    return value;
  }

  Value* variable_named(const ast::Name* name) {
    const auto found = name == nullptr ? variables_.end() : variables_.find(name->text);
    return found == variables_.end() ? nullptr : found->second.get();
  }

  Value operate(const Value& left, char op, const Value& right, Value* variable) {
    const bool of_strings = left.is_string || right.is_string;
    Action action = of_strings ? Action::Copy : Action::Multiply;
    if (op == '+') action = of_strings ? Action::Join : Action::Add;
    if (op == '-') action = of_strings ? Action::Remove : Action::Subtract;
    Step step{action, site_, session_, left.text, right.text, left.number, right.number};
    step.variable = variable;
    if (action == Action::Copy) {
      step.integer_first = !left.is_string;
      step.text = left.is_string ? left.text : right.text;
      step.first = left.is_string ? right.number : left.number;
    }
    return perform(step);
  }

  Value use(Action action, const Value& value, Value* variable) {
    Step step{action, site_, session_, value.text, {}, value.number};
    step.of_string = value.is_string;
    step.variable = variable;
    return perform(step);
  }

  Value perform(Step& step) {
    step.compute();
    if (!step.broken.empty()) session_.budget.spend(cost_of_a_doubtful_round);
    mistakes_.tamper_with(step);
    if (!step.broken.empty() && !muted_) fail(step.broken);
    return std::move(step.result);
  }

  void fail(Obligation broken) {
    const std::size_t offset = ast::offset_of(ast::expression_of(*statement_));
    if (!fault_) fault_ = {Phase::Dynamic, broken, offset, "a value is out of range"};
    Failure failure{broken, site_, output_};
    mistakes_.tamper_with(failure);
    ending_ = failure.reaction != Reaction::NextStatement;
    if (failure.reaction != Reaction::FinishOutermostLoop) throw Unwinding{failure.reaction};
  }

  const Findings& findings_;
  Session& session_;
  const Mistakes& mistakes_;
  Habits habits_;
  Site site_{};
  const ast::Statement* statement_ = nullptr;
  std::map<std::string_view, std::shared_ptr<Value>> variables_;
  std::map<const ast::Statement*, Value> cached_;
  std::int64_t shared_round_ = 0;
  std::string output_;
  std::optional<Diagnostic> fault_;
  bool ending_ = false;
  bool muted_ = false;
};

}  // namespace

void run_tree(const ast::Program& program, const Findings& findings, Session& session, const Mistakes& mistakes) {
  Habits habits;
  mistakes.tamper_with(habits);
  if (session.stage == "run" || habits.runs_when_checking) {
    Runner(findings, session, mistakes, habits).run_program(program);
  }
}

}  // namespace assay::reference::slice::faulty
