#include "reference/textjedi/evaluator.hpp"

#include "reference/textjedi/commands.hpp"
#include "reference/textjedi/operations.hpp"

namespace assay::reference::textjedi {
namespace {

class Evaluator {
 public:
  Evaluator(const checked::Program& program, Session& session)
      : program_(program),
        trace_(session.trace),
        dialect_(dialect_named(session.dialect)),
        commands_(session),
        memory_{session.budget, "D5.text-length", max_text_bytes} {
    cells_.reserve(program.slot_count);
    while (cells_.size() < program.slot_count) cells_.push_back({Text(memory_)});
  }

  void run() {
    for (const checked::Statement& statement : program_.statements) {
      try {
        memory_.budget.spend();
        std::visit([this](const auto& action) { execute(action); }, statement);
      } catch (const Rejection&) {
        trace_.note_if(commands_.has_printed(), "E2.keeps-output");
        trace_.note_if(commands_.has_written(), "E2.keeps-files");
        trace_.note_if(&statement != &program_.statements.back(), "E2.stops");
        throw;
      }
    }
  }

 private:
  /// A variable, which uses one of its two values.
  struct Cell {
    Text text;
    std::uint32_t integer = 0;
    bool assigned = false;
    Obligation on_reading = "V1.unassigned";  ///< What a use of the present value exercises, if anything.
  };

  void execute(const checked::Assignment& assignment) {
    trace_.note_if(cells_[assignment.slot].assigned, "V2.replaces");
    trace_.note_if(std::holds_alternative<checked::Variable>(assignment.value), "V2.copies");
    target_ = &cells_[assignment.slot];
    if (assignment.type == Type::Text) {
      store(assignment.slot, text_of(assignment.value), assignment.offset);
    } else {
      const std::uint32_t value = integer_of(assignment.value);
      changed(assignment.slot).integer = value;
    }
    target_ = nullptr;
  }

  void execute(const checked::Read& read) { store_copy(read.slot, commands_.read(read.file), read.file.offset); }
  void execute(const checked::Write& write) { commands_.write(text_of(write.text).view(), write.file); }

  void execute(const checked::Input& input) {
    store_copy(input.slot, commands_.input(text_of(input.prompt).view(), input.offset), input.offset);
  }

  void execute(const checked::Output& output) {
    if (output.type == Type::Integer) return commands_.output(std::to_string(integer_of(output.value)));
    const Text text = text_of(output.value);
    trace_.note(text.view().empty() ? "C4.empty" : "C4.text");
    commands_.output(text.view());
  }

  void store_copy(std::size_t slot, std::string_view bytes, std::size_t offset) {
    Text text(memory_);
    text.append(bytes, offset);
    store(slot, std::move(text), offset);
  }

  void store(std::size_t slot, Text text, std::size_t offset) {
    trace_.note_if(text.view().size() > mebibyte, "D5.text-length");
    text.make_independent(offset);
    changed(slot).text = std::move(text);
  }

  Cell& changed(std::size_t slot) {
    cells_[slot].assigned = true;
    cells_[slot].on_reading = {};
    return cells_[slot];
  }

  const Cell& use(checked::Variable variable) const {
    const Cell& cell = cells_[variable.slot];
    trace_.note_if(!cell.on_reading.empty(), cell.on_reading);
    trace_.note_if(&cell == target_, "V2.old-value");
    return cell;
  }

  std::uint32_t integer_of(const checked::Expression& expression) {
    if (const auto* constant = std::get_if<std::uint32_t>(&expression)) return *constant;
    if (const auto* variable = std::get_if<checked::Variable>(&expression)) return use(*variable).integer;
    const checked::Application& application = *std::get<Box<checked::Application>>(expression);
    const std::vector<checked::Expression>& operands = application.operands;
    const Operations apply = operations_at(application);

    if (application.operation == Operation::Add || application.operation == Operation::Subtract) {
      const std::uint32_t left = integer_of(operands[0]);
      const std::uint32_t right = integer_of(operands[1]);
      return application.operation == Operation::Add ? apply.add(left, right) : apply.subtract(left, right);
    }
    const Text text = text_of(operands[0]);
    if (application.operation == Operation::Size) return apply.size(text.view());
    if (application.operation == Operation::AsText) return apply.as_text(text.view());
    const Text part = text_of(operands[1]);
    return apply.locate(text.view(), part.view(), integer_of(operands[2]));
  }

  Text text_of(const checked::Expression& expression) {
    if (const auto* constant = std::get_if<std::string_view>(&expression)) return Text(memory_, *constant);
    if (const auto* variable = std::get_if<checked::Variable>(&expression)) {
      return Text(memory_, use(*variable).text.view());
    }
    return text_of(*std::get<Box<checked::Application>>(expression));
  }

  Text text_of(const checked::Application& application) {
    const std::vector<checked::Expression>& operands = application.operands;
    const Operation operation = application.operation;
    const Operations apply = operations_at(application);
    if (operation == Operation::AsString) {
      Text digits(memory_);
      apply.as_string(digits, integer_of(operands[0]));
      return digits;
    }

    // Every other operation edits its first operand, with a position, a part or both.
    Text text = text_of(operands[0]);
    const std::uint32_t at = operands.size() == 3 ? integer_of(operands[1]) : 0;
    const std::uint32_t end = operation == Operation::Subs ? integer_of(operands[2]) : 0;
    const Text part = operation == Operation::Subs ? Text(memory_) : text_of(operands.back());
    if (application.in_place) text = std::move(target_->text);
    switch (operation) {
      case Operation::Join: apply.join(text, part.view()); break;
      case Operation::Remove: apply.remove(text, part.view()); break;
      case Operation::Subs: apply.subs(text, at, end); break;
      case Operation::Insert: apply.insert(text, at, part.view()); break;
      default: apply.overwrite(text, at, part.view());
    }

    const auto* variable = std::get_if<checked::Variable>(&operands.front());
    if (variable != nullptr && !part.view().empty() && at < text.view().size()) {
      if (operation == Operation::Insert) cells_[variable->slot].on_reading = "F4.keeps-argument";
      if (operation == Operation::Override) cells_[variable->slot].on_reading = "F5.keeps-argument";
    }
    return text;
  }

  Operations operations_at(const checked::Application& application) const {
    return {application.offset, dialect_, trace_, memory_.budget};
  }

  const checked::Program& program_;
  Trace trace_;
  Dialect dialect_;
  Commands commands_;
  StringMemory memory_;
  std::vector<Cell> cells_;
  Cell* target_ = nullptr;  // Of the assignment that is running.
};

}  // namespace

void evaluate(const checked::Program& program, Session& session) { Evaluator(program, session).run(); }

}  // namespace assay::reference::textjedi
