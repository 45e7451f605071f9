#include "reference/quby/evaluator.hpp"

#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/text_io.hpp"

namespace assay::reference::quby {

Evaluator::Evaluator(const checked::Program& program, Session& session)
    : program_(program),
      budget_(session.budget),
      trace_(session.trace),
      storage_(program, session.trace),
      files_(program, session) {}

void Evaluator::run() {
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

void Evaluator::run(const checked::Block& block) {
  if (running_blocks_ == max_running_blocks) {
    reject(Phase::Dynamic, "D5.call-depth", latest_offset_,
           concat("more than the limit of ", max_running_blocks, " blocks would be running at one time"));
  }
  budget_.spend(1 + std::ssize(block.statements));
  storage_.enter_block(block.id);
  ++running_blocks_;
  trace_.note_if(running_blocks_ == max_running_blocks, "D5.call-depth");
  for (const checked::Statement& statement : block.statements) execute(statement);
  --running_blocks_;
}

void Evaluator::execute(const checked::Statement& statement) {
  latest_offset_ = statement.offset;
  for (const Obligation form : statement.forms) trace_.note(form);
  std::visit([&](const auto& action) { perform(action, statement.offset); }, statement.action);
}

void Evaluator::perform(const checked::Assign& assign, std::size_t /*offset*/) {
  const std::size_t slot = slot_of(assign.target);
  storage_.store(slot, value_of(assign.value));
  trace_.note("N5.copies");
}

void Evaluator::perform(const checked::Call& call, std::size_t /*offset*/) {
  // No routine recurs, so no actual can mention a formal that is being bound.
  for (const auto& [slot, actual] : call.bindings) {
    const auto* place = std::get_if<checked::Place>(&actual);
    trace_.note_if(place != nullptr, "R1.var");
    storage_.store(slot, place != nullptr ? Value{static_cast<std::int32_t>(slot_of(*place))}
                                          : value_of(std::get<checked::Expression>(actual)));
  }
  trace_.note("R1.call");
  run(program_.routines[call.routine]);
}

void Evaluator::perform(const checked::If& choice, std::size_t /*offset*/) {
  trace_.note("C1.if");
  for (const checked::Branch& branch : choice.branches) {
    if ((number_of(branch.condition) != 0) == branch.runs_when) return run(branch.body);
  }
  if (choice.otherwise) run(*choice.otherwise);
}

void Evaluator::perform(const checked::While& loop, std::size_t /*offset*/) {
  trace_.note("C1.while");
  while (number_of(loop.condition) != 0) run(loop.body);
}

void Evaluator::perform(const checked::Do& loop, std::size_t /*offset*/) {
  trace_.note("C1.do");
  run(loop.before);
  while (number_of(loop.condition) == 0) {
    run(loop.after);
    run(loop.before);
  }
}

void Evaluator::perform(const checked::Case& choice, std::size_t offset) {
  const std::int32_t selector = number_of(choice.selector);
  const auto label = choice.arm_of_label.find(selector);
  const bool matches = label != choice.arm_of_label.end();
  if (!matches && !choice.otherwise) {
    reject(Phase::Dynamic, "C2.no-match", offset, concat("no label matches ", selector, ", and there is no 'else'"));
  }
  trace_.note("C2.arm");
  run(matches ? choice.arms[label->second] : *choice.otherwise);
}

void Evaluator::perform(const checked::Module& module, std::size_t /*offset*/) {
  trace_.note("M1.body");
  run(module.body);
}

void Evaluator::perform(const checked::Write& write, std::size_t offset) {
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

void Evaluator::perform(const checked::Read& read, std::size_t offset) {
  const FileUse use{number_of(read.file), offset};
  files_.require_reading(use);
  TextFile file(files_, use, trace_);
  for (const checked::Target& target : read.targets) {
    const std::size_t slot = slot_of(target.place);
    storage_.store(slot, target.is_string ? Value{0, file.read_string()} : Value{file.read_integer()});
  }
}

void Evaluator::perform(const checked::FileCommand& command, std::size_t offset) {
  using enum checked::FileCommand::Verb;
  const FileUse use{number_of(command.file), offset};
  switch (command.verb) {
    case Writeln: files_.write(use, "\n"); return trace_.note("S1.write");
    case Readln: return TextFile(files_, use, trace_).skip_line();
    case Reset: return files_.reset(use);
    case Rewrite: return files_.rewrite(use);
  }
}

void Evaluator::perform(const checked::NameFile& naming, std::size_t offset) {
  const FileUse use{number_of(naming.file), offset};
  files_.assign(use, value_of(naming.name).text);
}

Value Evaluator::value_of(const checked::Expression& expression) {
  const auto* constant = std::get_if<checked::Constant>(&expression.first);
  Value value = constant != nullptr ? Value{constant->number, std::string(constant->text)}
                                    : storage_.load(slot_of(std::get<checked::Place>(expression.first)));
  budget_.spend(std::ssize(expression.steps));
  budget_.spend_on_bytes(value.text.size());
  for (const checked::Step& step : expression.steps) apply(value, step);
  return value;
}

void Evaluator::apply(Value& value, const checked::Step& step) {
  const auto operand = [&](std::size_t at) {
    return at < step.operands.size() ? value_of(step.operands[at]) : Value{};
  };
  const auto file = [&] { return TextFile(files_, {value.number, step.offset}, trace_); };
  switch (step.operation) {
    case Operation::And:
    case Operation::Or:
      trace_.note("X3.truth");
      if ((value.number != 0) == (step.operation == Operation::Or)) return trace_.note("X3.short-circuit");
      value = operand(0);
      return;
    case Operation::Eoln: value.number = file().at_line_end() ? 1 : 0; return;
    case Operation::Eof: value.number = file().at_end() ? 1 : 0; return;
    case Operation::FileNumber:
      reject(Phase::Dynamic, "F3.file-number", step.offset,
             "'file( )' cannot be run, because files have no numbers here");
    default: {
      const Value second = operand(0);
      operate(step.operation, value, second, operand(1), step.offset, trace_);
    }
  }
}

std::size_t Evaluator::slot_of(const checked::Place& place) {
  const std::size_t first = place.indirect ? static_cast<std::size_t>(storage_.load(place.slot).number) : place.slot;
  if (!place.subscript) return first;
  const auto& [subscript, bounds, offset] = *place.subscript;
  const std::int32_t index = number_of(*subscript);
  if (!bounds.contains(index)) {
    reject(Phase::Dynamic, "N4.out-of-range", offset,
           concat("the subscript ", index, " is outside ", bounds.low, "..", bounds.high));
  }
  trace_.note("N4.element");
  return first + static_cast<std::size_t>(index - bounds.low);
}

}  // namespace assay::reference::quby
