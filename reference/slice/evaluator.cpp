#include "reference/slice/evaluator.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/strings.hpp"
#include "reference/core/text.hpp"
#include "reference/slice/slicing.hpp"

namespace assay::reference::slice {
namespace {

[[noreturn]] void fail_negative(Obligation obligation, std::size_t offset, std::string_view what, std::int32_t value) {
  reject(Phase::Dynamic, obligation, offset, concat(what, " is ", value, ", and must not be negative"));
}

/// Tracer is Trace or NoTrace, so that a normal run carries no tracing code at all.
template <class Tracer>
class Evaluator {
 public:
  Evaluator(const checked::Program& program, Session& session, Tracer trace)
      : program_(program),
        session_(session),
        dialect_(dialect_named(session.dialect)),
        trace_(trace),
        memory_{session.budget},
        integers_(program.slot_count),
        initialised_(program.slot_count) {
    strings_.reserve(program.slot_count);
    while (strings_.size() < program.slot_count) strings_.emplace_back(memory_);
  }

  void run() {
    for (const checked::Statement& statement : program_.statements) {
      try {
        run_times(statement, 1);
      } catch (const Rejection&) {
        trace_.note_if(printed_, "E2.keeps-output");
        trace_.note_if(&statement != &program_.statements.back(), "E2.stops");
        throw;
      }
    }
  }

 private:
  /// The statement's kind is found once, outside the loop.
  void run_times(const checked::Statement& statement, std::int32_t times) {
    if (trace_.enabled() && times > 0) {
      for (const Obligation form : statement.forms) trace_.note(form);
    }
    std::visit(
        [&](const auto& action) {
          std::int32_t left = times;
          try {
            for (; left > 0; --left) {
              session_.budget.spend();
              execute(action);
            }
          } catch (const Rejection&) {
            trace_.note_if(left > 1, "E2.leaves-loop");
            throw;
          }
        },
        statement.action);
  }

  void execute(const checked::AssignInteger& assignment) {
    integers_[assignment.slot] = value_of(assignment.value);
    initialised_[assignment.slot] = Initialised::Yes;
  }

  void execute(const checked::AssignString& assignment) {
    Text& variable = strings_[assignment.slot];
    const bool in_place = assignment.in_place && initialised_[assignment.slot] == Initialised::Yes;
    Text value = in_place ? apply_steps(std::move(variable), assignment.value) : value_of(assignment.value);
    value.make_independent(assignment.offset);
    variable = std::move(value);
    initialised_[assignment.slot] = Initialised::Yes;
  }

  void execute(const checked::PrintInteger& print) { print_line(std::to_string(value_of(print.value)), "5.integer"); }
  void execute(const checked::PrintString& print) { print_line(value_of(print.value).view(), "5.string"); }

  void print_line(std::string_view text, Obligation obligation) {
    trace_.note(obligation);
    printed_ = true;
    session_.host.write(text);
    session_.host.write("\n");
  }

  void execute(const checked::Repeat& repeat) {
    const std::int32_t count = value_of(repeat.count);
    if (count < 0) fail_negative("12.negative", repeat.offset, "the repeat count", count);
    trace_.note(count == 0 ? "6.zero" : "6.times");
    run_times(*repeat.body, count);
  }

  [[gnu::always_inline]] std::int32_t value_of(const checked::IntegerExpression& expression) {
    std::int32_t value = value_of(expression.first);
    for (const auto& [op, operand] : expression.steps) value = calculate(value, op, value_of(operand));
    return value;
  }

  /// The two common operands are read in line; this is the hottest code of a loop.
  [[gnu::always_inline]] std::int32_t value_of(const checked::IntegerOperand& operand) {
    if (const auto* constant = std::get_if<std::int32_t>(&operand)) return *constant;
    if (const auto* variable = std::get_if<checked::Variable>(&operand)) return integers_[variable->slot];
    return value_of_rare(operand);
  }

  [[gnu::noinline]] std::int32_t value_of_rare(const checked::IntegerOperand& operand) {
    if (const auto* variable = std::get_if<checked::DoubtfulVariable>(&operand)) return integers_[slot_of(*variable)];
    return value_of(*std::get<Box<checked::IntegerExpression>>(operand));
  }

  std::size_t slot_of(const checked::DoubtfulVariable& variable) const {
    if (initialised_[variable.slot] == Initialised::No) {
      reject(Phase::Dynamic, "D2.never-initialised", variable.use->offset,
             concat("variable ", quote(variable.use->text), " has no value, because its 'var' never ran"));
    }
    return variable.slot;
  }

  std::int32_t calculate(std::int64_t left, char op, std::int64_t right) {
    const std::int64_t exact = op == '*' ? left * right : (op == '+' ? left + right : left - right);
    trace_.note(op == '*' ? "15.integers" : (op == '+' ? "13.integers" : "14.integers"));
    trace_.note_if(left < 0 || right < 0, op == '*' ? "8.negative-operand" : "7.negative-operand");
    trace_.note_if(wrap(exact) != exact, "D3.wraps");
    return wrap(exact);
  }

  Text value_of(const checked::StringExpression& expression) {
    const std::string_view first = std::visit(
        Overloaded{[](std::string_view constant) { return constant; },
                   [&](const checked::Variable& variable) { return strings_[variable.slot].view(); },
                   [&](const checked::DoubtfulVariable& variable) { return strings_[slot_of(variable)].view(); }},
        expression.first);
    return apply_steps(Text(memory_, first), expression);
  }

  Text apply_steps(Text text, const checked::StringExpression& expression) {
    for (const checked::StringStep& step : expression.steps) {
      std::visit([&](const auto& operation) { apply(text, operation); }, step);
    }
    return text;
  }

  void apply(Text& text, const checked::Append& append) {
    text.append(value_of(*append.suffix).view(), append.offset);
    trace_.note("13.strings");
  }

  void apply(Text& text, const checked::Remove& remove) {
    const Text part = value_of(*remove.part);
    session_.budget.spend_on_bytes(text.view().size());
    const std::size_t start = find_text(text.view(), part.view());
    if (start == std::string_view::npos) return trace_.note("14.absent");
    trace_.note(part.view().empty() ? "14.empty" : "14.removes-first");
    text.erase(start, part.view().size(), remove.offset);
  }

  void apply(Text& text, const checked::Multiply& multiply) {
    const std::int32_t copies = value_of(multiply.copies);
    if (copies < 0) {
      fail_negative(multiply.integer_first ? "18.integer-first" : "18.string-first", multiply.offset,
                    "the number that multiplies a string", copies);
    }
    text.multiply(static_cast<std::size_t>(copies), multiply.offset);
    if (copies == 0) return trace_.note("15.zero-copies");
    trace_.note(multiply.integer_first ? "15.integer-string" : "15.string-integer");
  }

  void apply(Text& text, const checked::Slice& slice) {
    const std::int32_t first = value_of(*slice.first);
    const std::int32_t second = value_of(*slice.second);
    const auto result = slice_of(text.view(), first, second, dialect_);
    if (const auto* fault = std::get_if<SliceFault>(&result)) fail(*fault, slice, first, second, text.view().size());

    const std::string_view part = std::get<std::string_view>(result);
    trace_.note(dialect_ == Dialect::Course ? "K1.end-included" : "16.valid");
    trace_.note_if(first == second, "K1.equal-bounds");
    trace_.note_if(part.end() == text.view().end(), "20.up-to-the-end");
    text.narrow(part);
  }

  [[noreturn]] void fail(SliceFault fault, const checked::Slice& slice, std::int32_t first, std::int32_t second,
                         std::size_t length) {
    const bool course = dialect_ == Dialect::Course;
    const std::string written = concat("slice [", first, ':', second, ']');
    if (fault == SliceFault::FirstNegative) {
      fail_negative("16.first-negative", slice.offset, concat("the first bound of ", written), first);
    }
    if (fault == SliceFault::SecondNotGreater) {
      reject(Phase::Dynamic, "16.second-not-greater", slice.offset,
             concat("the second bound of ", written, course ? " is below" : " is not greater than", " the first"));
    }
    trace_.note_if(course && static_cast<std::size_t>(second) == length, "K1.end-at-length");
    const bool starts_past = fault == SliceFault::StartPast;
    reject(Phase::Dynamic, starts_past ? "20.start-past" : "20.end-past", slice.offset,
           concat(written, starts_past ? " starts" : " runs", " past the end of a string of length ", length));
  }

  enum class Initialised : bool { No, Yes };  // Not vector<bool>, which is slow to write.

  const checked::Program& program_;
  Session& session_;
  Dialect dialect_;
  Tracer trace_;
  StringMemory memory_;
  std::vector<std::int32_t> integers_;
  std::vector<Text> strings_;
  std::vector<Initialised> initialised_;
  bool printed_ = false;
};

}  // namespace

void evaluate(const checked::Program& program, Session& session) {
  if (session.trace.enabled()) {
    Evaluator(program, session, session.trace).run();
  } else {
    Evaluator(program, session, NoTrace{}).run();
  }
}

}  // namespace assay::reference::slice
