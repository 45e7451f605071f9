#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/checked.hpp"
#include "reference/quby/files.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/storage.hpp"
#include "reference/quby/text_io.hpp"

namespace assay::reference::quby {

/// Runs a checked program. Throws a Rejection for a dynamic error.
void evaluate(const checked::Program& program, Session& session);

[[noreturn]] void reject_call_depth(std::size_t offset);
[[noreturn]] void reject_subscript(const checked::Subscript& subscript, std::int32_t index);

/// Runs a checked program once. `Derived` can give a statement, a step or a place another meaning, by its own
/// `execute`, `apply` or `slot_of`. These are not virtual, and Tracer is Trace or NoTrace, so that a normal run pays
/// for neither.
template <class Derived, class Tracer>
class Evaluator {
 public:
  /// Throws a Rejection for a dynamic error.
  void run() {
    std::vector<Diagnostic> faults;
    try {
      run(program_.main);
    } catch (const Rejection& rejection) {
      trace_.note("E2.stops");
      faults = rejection.faults();
    } catch (const OutputError&) {
      files_.save_all();
      throw;
    }
    for (Diagnostic& fault : files_.save_all()) faults.push_back(std::move(fault));
    if (!faults.empty()) throw Rejection(std::move(faults));
  }

  void run(const checked::Block& block) { run_in_line(block); }

  [[gnu::always_inline]] void run_in_line(const checked::Block& block) {
    if (running_blocks_ == max_running_blocks) reject_call_depth(latest_offset_);
    budget_.spend(1 + std::ssize(block.statements));
    storage_.enter_block(block.id);
    ++running_blocks_;
    trace_.note_if(running_blocks_ == max_running_blocks, "D5.call-depth");
    for (const checked::Statement& statement : block.statements) self().execute(statement);
    --running_blocks_;
  }

  [[gnu::always_inline]] void execute(const checked::Statement& statement) {
    latest_offset_ = statement.offset;
    if (trace_.enabled()) {
      for (const Obligation form : statement.forms) trace_.note(form);
    }
    // Most statements are assignments, which do not repay a jump through a table.
    if (const auto* assign = std::get_if<checked::Assign>(&statement.action)) return perform(*assign, statement.offset);
    std::visit([&](const auto& action) { perform(action, statement.offset); }, statement.action);
  }

  /// Whether the expression can be worked out on bare numbers, which spares making a Value. That bypasses `apply`.
  static bool is_numeric(const checked::Expression& expression) { return !expression.meets_text; }

  Value value_of(const checked::Expression& expression) {
    const auto* constant = std::get_if<checked::Constant>(&expression.first);
    Value value = constant != nullptr ? Value{constant->number, std::string(constant->text)}
                                      : storage_.load(self().slot_of(std::get<checked::Place>(expression.first)));
    budget_.spend(std::ssize(expression.steps));
    budget_.spend_on_bytes(value.text.size());
    for (const checked::Step& step : expression.steps) self().apply(value, step);
    return value;
  }

  [[gnu::always_inline]] std::int32_t number_of(const checked::Expression& expression) {
    if (!Derived::is_numeric(expression)) return number_by_value(expression);
    std::int32_t number = first_number_of(expression);
    budget_.spend(std::ssize(expression.steps));
    for (const checked::Step& step : expression.steps) number = number_after(number, step);
    return number;
  }

  void apply(Value& value, const checked::Step& step) {
    if (!is_pure(step.operation)) {
      value.number = number_after_impure(value.number, step);
      return;
    }
    const auto operand = [&](std::size_t at) {
      return at < step.operands.size() ? value_of(step.operands[at]) : Value{};
    };
    const Value second = operand(0);
    operate(step.operation, value, second, operand(1), step.offset, session_trace_);
  }

  [[gnu::always_inline]] std::size_t slot_of(const checked::Place& place) {
    const std::size_t first = place.indirect ? static_cast<std::size_t>(storage_.load(place.slot).number) : place.slot;
    return place.subscript ? first + position_of(*place.subscript) : first;
  }

  Storage& storage() { return storage_; }
  Files& files() { return files_; }

 private:
  friend Derived;

  Evaluator(const checked::Program& program, Session& session, Tracer trace)
      : program_(program),
        budget_(session.budget),
        trace_(trace),
        session_trace_(session.trace),
        storage_(program, session.trace),
        files_(program, session) {}

  Derived& self() { return static_cast<Derived&>(*this); }

  [[gnu::always_inline]] void perform(const checked::Assign& assign, std::size_t /*offset*/) {
    const std::size_t slot = self().slot_of(assign.target);
    store(slot, assign.value);
    trace_.note("N5.copies");
  }

  void perform(const checked::Call& call, std::size_t /*offset*/) {
    // No routine recurs, so no actual can mention a formal that is being bound.
    for (const auto& [slot, actual] : call.bindings) {
      const auto* place = std::get_if<checked::Place>(&actual);
      trace_.note_if(place != nullptr, "R1.var");
      if (place != nullptr) {
        storage_.store(slot, {static_cast<std::int32_t>(self().slot_of(*place))});
      } else {
        store(slot, std::get<checked::Expression>(actual));
      }
    }
    trace_.note("R1.call");
    run(program_.routines[call.routine]);
  }

  void perform(const checked::If& choice, std::size_t /*offset*/) {
    trace_.note("C1.if");
    for (const checked::Branch& branch : choice.branches) {
      if ((number_of(branch.condition) != 0) == branch.runs_when) return run(branch.body);
    }
    if (choice.otherwise) run(*choice.otherwise);
  }

  void perform(const checked::While& loop, std::size_t /*offset*/) {
    trace_.note("C1.while");
    while (number_of(loop.condition) != 0) run_in_line(loop.body);
  }

  void perform(const checked::Do& loop, std::size_t /*offset*/) {
    trace_.note("C1.do");
    run(loop.before);
    while (number_of(loop.condition) == 0) {
      run(loop.after);
      run(loop.before);
    }
  }

  void perform(const checked::Case& choice, std::size_t offset) {
    const std::int32_t selector = number_of(choice.selector);
    const auto label = choice.arm_of_label.find(selector);
    const bool matches = label != choice.arm_of_label.end();
    if (!matches && !choice.otherwise) {
      reject(Phase::Dynamic, "C2.no-match", offset, concat("no label matches ", selector, ", and there is no 'else'"));
    }
    trace_.note("C2.arm");
    run(matches ? choice.arms[label->second] : *choice.otherwise);
  }

  void perform(const checked::Module& module, std::size_t /*offset*/) {
    trace_.note("M1.body");
    run(module.body);
  }

  void perform(const checked::Write& write, std::size_t offset) {
    const FileUse use{number_of(write.file), offset};
    files_.require_writing(use);
    for (const checked::Field& field : write.fields) {
      const Value value = value_of(field.value);
      const std::int32_t width = field.width ? number_of(*field.width) : (field.is_string ? 0 : default_integer_width);
      TextFile(files_, use).write(field.is_string ? value.text : std::to_string(value.number), width);
      trace_.note("S1.write");
      if (field.width || !field.is_string) trace_.note(field.width ? "S1.width" : "S1.default-width");
    }
  }

  void perform(const checked::Read& read, std::size_t offset) {
    const FileUse use{number_of(read.file), offset};
    files_.require_reading(use);
    TextFile file(files_, use, session_trace_);
    for (const checked::Target& target : read.targets) {
      const std::size_t slot = self().slot_of(target.place);
      storage_.store(slot, target.is_string ? Value{0, file.read_string()} : Value{file.read_integer()});
    }
  }

  void perform(const checked::FileCommand& command, std::size_t offset) {
    using enum checked::FileCommand::Verb;
    const FileUse use{number_of(command.file), offset};
    switch (command.verb) {
      case Writeln: files_.write(use, "\n"); return trace_.note("S1.write");
      case Readln: return TextFile(files_, use, session_trace_).skip_line();
      case Reset: return files_.reset(use);
      case Rewrite: return files_.rewrite(use);
    }
  }

  void perform(const checked::NameFile& naming, std::size_t offset) {
    const FileUse use{number_of(naming.file), offset};
    files_.assign(use, value_of(naming.name).text);
  }

  [[gnu::always_inline]] void store(std::size_t slot, const checked::Expression& expression) {
    Derived::is_numeric(expression) ? storage_.store_number(slot, number_of(expression))
                                    : store_value(slot, expression);
  }

  // What makes a Value or recurs stays out of line, so that the rest of a loop can be in line.
  [[gnu::noinline]] void store_value(std::size_t slot, const checked::Expression& expression) {
    storage_.store(slot, value_of(expression));
  }
  [[gnu::noinline]] std::int32_t number_by_value(const checked::Expression& expression) {
    return value_of(expression).number;
  }
  [[gnu::noinline]] std::int32_t number_of_group(const checked::Expression& group) { return number_of(group); }

  [[gnu::always_inline]] std::int32_t first_number_of(const checked::Expression& expression) {
    const auto* place = std::get_if<checked::Place>(&expression.first);
    return place != nullptr ? storage_.load(self().slot_of(*place)).number
                            : std::get<checked::Constant>(expression.first).number;
  }

  [[gnu::always_inline]] std::int32_t number_of_operand(const checked::Expression& operand) {
    return operand.steps.empty() && Derived::is_numeric(operand) ? first_number_of(operand) : number_of_group(operand);
  }

  [[gnu::always_inline]] std::int32_t number_after(std::int32_t number, const checked::Step& step) {
    if (!is_pure(step.operation)) return number_after_impure(number, step);
    const std::int32_t right = step.operands.empty() ? 0 : number_of_operand(step.operands[0]);
    return calculate(step.operation, number, right, step.offset, trace_);
  }

  [[gnu::noinline]] std::int32_t number_after_impure(std::int32_t number, const checked::Step& step) {
    const auto file = [&] { return TextFile(files_, {number, step.offset}, session_trace_); };
    switch (step.operation) {
      case Operation::And:
      case Operation::Or:
        trace_.note("X3.truth");
        if ((number != 0) != (step.operation == Operation::Or)) return number_of_operand(step.operands[0]);
        trace_.note("X3.short-circuit");
        return number;
      case Operation::Eoln: return file().at_line_end() ? 1 : 0;
      case Operation::Eof: return file().at_end() ? 1 : 0;
      default:
        reject(Phase::Dynamic, "F3.file-number", step.offset,
               "'file( )' cannot be run, because files have no numbers here");
    }
  }

  [[gnu::noinline]] std::size_t position_of(const checked::Subscript& subscript) {
    const std::int32_t index = number_of_operand(*subscript.index);
    if (!subscript.bounds.contains(index)) reject_subscript(subscript, index);
    trace_.note("N4.element");
    return static_cast<std::size_t>(index - subscript.bounds.low);
  }

  const checked::Program& program_;
  Budget& budget_;
  Tracer trace_;
  Trace session_trace_;  ///< The same, for files and strings, where a test of it does not show.
  Storage storage_;
  Files files_;
  int running_blocks_ = 0;
  std::size_t latest_offset_ = 0;  ///< Of the statement that started last.
};

}  // namespace assay::reference::quby
