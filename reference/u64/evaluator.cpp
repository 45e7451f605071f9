#include "reference/u64/evaluator.hpp"

#include "reference/u64/lexer.hpp"
#include "reference/u64/tracing.hpp"

namespace assay::reference::u64 {
namespace {

/// Tracer is Trace or NoTrace, so that a normal run carries no tracing code at all.
template <class Tracer>
class Evaluator {
 public:
  Evaluator(const resolved::Program& program, Session& session, Tracer trace)
      : session_(session),
        trace_(trace),
        echoes_(session.dialect == "echo"),
        values_(program.slot_count),
        history_(trace.enabled() ? program.slot_count : 0, session.trace) {}

  void run(const std::vector<resolved::Statement>& statements) {
    for (const resolved::Statement& statement : statements) run(statement);
  }

 private:
  [[gnu::always_inline]] void run(const resolved::Statement& statement) {
    session_.budget.spend();
    if (trace_.enabled()) {
      for (const Obligation form : statement.forms) trace_.note(form);
    }
    std::visit([this](const auto& action) { execute(action); }, statement.action);
  }

  void execute(const resolved::Assignment& assignment) {
    const std::uint64_t value = value_of(assignment.value);
    values_[assignment.slot] = value;
    if (trace_.enabled()) history_.assigned(assignment.slot);
    trace_.note("S1.stores");
    trace_.note_if(is_wide(value), "S1.wide");
    trace_.note(echoes_ ? "K1.prints" : "S1.silent");
    if (echoes_) print_line(value);
  }

  void execute(const resolved::Print& print) { print_line(value_of(print.value)); }

  [[gnu::noinline]] void print_line(std::uint64_t value) {
    trace_.note(value == 0 ? "S2.zero" : "S2.decimal");
    trace_.note_if(value > INT64_MAX, "S2.unsigned");
    session_.host.write(std::to_string(value) + '\n');
  }

  void execute(const resolved::Block& block) {
    trace_.note_if(!block.statements.empty(), "S5.sequence");
    if (trace_.enabled()) history_.enter_block();
    run(block.statements);
    if (trace_.enabled()) history_.leave_block();
  }

  void execute(const resolved::If& choice) {
    const std::uint64_t condition = value_of(choice.condition);
    trace_.note(condition != 0 ? "S3.true" : "S3.false");
    trace_.note_if(condition > 1, "S3.any-non-zero");
    trace_.note_if(choice.otherwise.has_value(), condition != 0 ? "S3.else-skipped" : "S3.else-runs");
    if (condition != 0) {
      run(*choice.then);
    } else if (choice.otherwise) {
      run(**choice.otherwise);
    }
  }

  void execute(const resolved::While& loop) {
    std::uint64_t condition = value_of(loop.condition);
    trace_.note(condition == 0 ? "S4.zero-rounds" : "S4.repeats");
    trace_.note_if(loop_depth_ > 0, "S4.nested");
    ++loop_depth_;
    for (; condition != 0; condition = value_of(loop.condition)) {
      trace_.note_if(condition > 1, "S4.any-non-zero");
      run(*loop.body);
    }
    --loop_depth_;
  }

  [[gnu::always_inline]] std::uint64_t value_of(const resolved::Expression& expression) {
    session_.budget.spend(std::ssize(expression.steps));  // Or a long expression in a loop would outlast any budget.
    std::uint64_t value = value_of(expression.first);
    for (const auto& [op, operand] : expression.steps) value = calculate(value, op, value_of(operand));
    return value;
  }

  [[gnu::always_inline]] std::uint64_t value_of(const resolved::Operand& operand) {
    if (const auto* constant = std::get_if<std::uint64_t>(&operand)) return *constant;
    if (const auto* variable = std::get_if<resolved::Variable>(&operand)) {
      if (trace_.enabled()) history_.read(variable->slot);
      return values_[variable->slot];
    }
    return value_of_group(*std::get<Box<resolved::Expression>>(operand));
  }

  [[gnu::noinline]] std::uint64_t value_of_group(const resolved::Expression& group) { return value_of(group); }

  std::uint64_t calculate(std::uint64_t left, char op, std::uint64_t right) const {
    if (op == '+') return add(left, right);
    return op == '*' ? multiply(left, right) : compare(left, right);
  }

  std::uint64_t add(std::uint64_t left, std::uint64_t right) const {
    const std::uint64_t sum = left + right;
    const bool wraps = sum < left;
    trace_.note("O1.sum");
    trace_.note_if(wraps || is_wide(sum), wraps ? "O1.wraps" : "O1.wide");
    return sum;
  }

  std::uint64_t multiply(std::uint64_t left, std::uint64_t right) const {
    const std::uint64_t product = left * right;
    const bool wraps = left != 0 && product / left != right;
    trace_.note("O2.product");
    trace_.note_if(wraps || is_wide(product), wraps ? "O2.wraps" : "O2.wide");
    return product;
  }

  std::uint64_t compare(std::uint64_t left, std::uint64_t right) const {
    trace_.note(left == right ? "O3.equal" : "O3.unequal");
    trace_.note_if(is_wide(left | right), "O3.wide");
    return left == right ? 1 : 0;
  }

  Session& session_;
  Tracer trace_;
  bool echoes_;
  std::vector<std::uint64_t> values_;
  VariableHistory history_;
  int loop_depth_ = 0;
};

}  // namespace

void evaluate(const resolved::Program& program, Session& session) {
  if (session.trace.enabled()) {
    Evaluator(program, session, session.trace).run(program.statements);
  } else {
    Evaluator(program, session, NoTrace{}).run(program.statements);
  }
}

}  // namespace assay::reference::u64
