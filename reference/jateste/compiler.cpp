#include "reference/jateste/compiler.hpp"

#include "reference/jateste/formulas.hpp"
#include "reference/jateste/operator_types.hpp"
#include "reference/jateste/tracing.hpp"

namespace assay::reference::jateste {
namespace {

class Compiler {
 public:
  Compiler(const checked::Program& program, Style style)
      : program_(program),
        tracing_(style == Style::Traced),
        fast_(style == Style::Fast),
        slots_(program.variables.size()),
        formulas_(program, slots_) {}

  code::Program compile_program(const checked::Block& entry) {
    compile(entry);
    emit(code::Halt{});
    for (const checked::Function& function : program_.functions) compile(function);
    return std::move(code_);
  }

 private:
  using Expression = checked::Expression;

  void compile(const checked::Function& function) {
    code_.entries.push_back(here());
    next_slot_ = 0;
    for (const std::size_t parameter : function.parameters) slots_[parameter] = next_slot_++;
    last_statement_ = function.body.empty() ? nullptr : &function.body.back();
    compile(function.body);
    emit(code::FallOff{function.result.width});
  }

  void compile(const checked::Block& block) {
    const std::size_t first_slot = next_slot_;
    for (const checked::Statement& statement : block) {
      note(statement.forms);
      const bool leaves_early =
          std::holds_alternative<checked::Return>(statement.action) && &statement != last_statement_;
      if (tracing_ && leaves_early) emit(code::Note{"5.5.leaves"});
      std::visit([this](const auto& action) { compile(action); }, statement.action);
    }
    if (next_slot_ > first_slot) emit(code::Release{next_slot_ - first_slot});
    next_slot_ = first_slot;
  }

  void compile(const checked::Evaluate& evaluate) {
    if (auto whole = fast_ ? formulas_.statement_for(evaluate.value) : std::nullopt) {
      emit(std::move(*whole));
      return;
    }
    compile(evaluate.value);
    emit(code::Drop{evaluate.value.type.width});
  }

  void compile(const checked::Declare& declare) {
    compile(declare.value);
    emit(code::Declare{declare.value.type.width}, declare.value.offset);
    slots_[declare.variable] = next_slot_;
    next_slot_ += declare.value.type.width;
  }

  void compile(const checked::If& choice) {
    std::vector<std::size_t> exits;
    for (const auto& [condition, body] : choice.branches) {
      const std::size_t skip = jump_unless(condition);
      compile(body);
      exits.push_back(emit(code::Jump{}));
      land(skip);
    }
    compile(choice.otherwise);
    for (const std::size_t exit : exits) land(exit);
  }

  void compile(const checked::Loop& loop) {
    const std::size_t start = here();
    const std::size_t exit = jump_unless(loop.condition);
    compile(loop.body);
    compile(loop.step);
    emit(code::Repeat{start});
    land(exit);
  }

  void compile(const checked::Return& leave) {
    compile(leave.value);
    if (tracing_ && leave.value.type == void_type) emit(code::Note{"5.5.leaves"});
    emit(code::Return{});
  }

  void compile(const checked::Assert& assertion) {
    compile(assertion.condition);
    emit(code::Verdict{assertion.label}, assertion.offset);
  }

  /// Returns the jump, which has yet to land.
  std::size_t jump_unless(const Expression& condition) {
    if (auto formula = formula_for(condition)) return emit(code::Test{0, std::move(*formula)});
    compile(condition);
    return emit(code::JumpUnless{});
  }

  std::optional<code::Formula> formula_for(const Expression& expression) const {
    return fast_ ? formulas_.formula_for(expression) : std::nullopt;
  }

  void compile(const Expression& expression) {
    if (auto formula = formula_for(expression)) {
      emit(code::Compute{std::move(*formula)});
      return;
    }
    note(expression.forms);
    std::visit([&](const auto& node) { compile(node, expression); }, expression.node);
  }

  /// Most nodes are their operands and then one instruction. One that uses a place ends its operands itself.
  void compile(const auto& node, const Expression& whole) {
    compile_operands(whole, !requires { node.place; });
    emit(action_for(node, whole), whole.offset);
  }

  void compile(const checked::Call& call, const Expression& whole) {
    compile_operands(whole, true);
    emit(code::Call{call.function, whole.operands.size()}, whole.offset);

    std::size_t temporaries = 0;
    for (const Expression& argument : whole.operands) {
      if (std::holds_alternative<checked::Temporary>(argument.node)) temporaries += argument.type.width;
    }
    if (temporaries > 0) emit(code::Release{temporaries});
  }

  void compile(const checked::Chain& chain, const Expression& whole) {
    mark(code::Operands::Begin);
    compile(whole.operands[0]);
    for (std::size_t index = 0; index < chain.links.size(); ++index) {
      const checked::Link& link = chain.links[index];
      const Expression& right = whole.operands[index + 1];
      if (is_logical(link.op)) {
        const std::size_t skip = emit(code::Settle{0, link.op, tracing_ && shows_if_skipped(right)});
        compile(right);
        land(skip);
      } else {
        mark(code::Operands::Next);
        compile(right);
        emit(code::Binary{link}, link.offset);
      }
    }
    mark(code::Operands::End);
  }

  void compile_operands(const Expression& whole, bool marks_end) {
    if (whole.operands.empty()) return;
    mark(code::Operands::Begin);
    for (const Expression& operand : whole.operands) {
      compile(operand);
      mark(code::Operands::Next);
    }
    if (marks_end) mark(code::Operands::End);
  }

  // clang-format off
  using Action = code::Action;
  static Action action_for(checked::Zero, const Expression& whole) { return code::PushZero{whole.type.width}; }
  static Action action_for(checked::Integer constant, const Expression&) { return code::PushNumber{constant.value}; }
  static Action action_for(checked::Real constant, const Expression&) { return code::PushNumber{0, constant.value}; }
  static Action action_for(const checked::Text& constant, const Expression&) { return code::PushText{constant.value}; }
  static Action action_for(checked::Temporary, const Expression& whole) { return code::Temporary{whole.type.width}; }
  static Action action_for(checked::Index, const Expression& whole) { return code::Index{!whole.operands[0].type.array}; }
  static Action action_for(checked::New, const Expression&) { return code::NewArray{}; }
  static Action action_for(checked::List, const Expression& whole) { return code::MakeList{whole.operands.size()}; }
  static Action action_for(checked::Print, const Expression& whole) { return code::Print{whole.operands[0].type.base}; }
  static Action action_for(checked::Negate, const Expression& whole) { return code::Negate{whole.type.base}; }
  static Action action_for(checked::Not, const Expression&) { return code::Not{}; }
  // clang-format on
  static Action action_for(checked::Select select, const Expression& whole) {
    return code::Select{whole.operands[0].type.width, select.cell, whole.type};
  }
  Action action_for(checked::Read read, const Expression& whole) const { return code::Load{locate(read.place, whole)}; }
  Action action_for(checked::Fill fill, const Expression& whole) const { return code::Fill{locate(fill.place, whole)}; }
  Action action_for(checked::Assign assign, const Expression& whole) const {
    return code::Store{locate(assign.place, whole)};
  }
  Action action_for(checked::Update update, const Expression& whole) const {
    return code::Update{locate(update.place, whole), update.op, whole.operands.back().type.base,
                        update.written == checked::Written::Postfix};
  }
  Action action_for(checked::Reference reference, const Expression& whole) const {
    return code::PushAddress{locate(reference.place, whole)};
  }

  code::Location locate(const checked::Place& place, const Expression& whole) const {
    return {slots_[place.variable], place.cell, whole.type, program_.variables[place.variable].storage, place.indexed};
  }

  std::size_t here() const { return code_.instructions.size(); }

  std::size_t emit(Action action, std::size_t offset = 0) {
    code_.instructions.push_back({std::move(action), offset});
    return here() - 1;
  }

  /// Makes an earlier jump lead to the next instruction.
  void land(std::size_t jump) {
    const auto aim = [target = here()](auto& action) {
      if constexpr (requires { action.target; }) action.target = target;
    };
    std::visit(aim, code_.instructions[jump].action);
  }

  void note(const checked::Forms& forms) {
    for (const Obligation form : forms) emit(code::Note{form});
  }
  void mark(code::Operands point) {
    if (tracing_) emit(point);
  }

  const checked::Program& program_;
  bool tracing_;
  bool fast_;
  code::Program code_;
  std::vector<std::size_t> slots_;  // Of each variable.
  Formulas formulas_;
  std::size_t next_slot_ = 0;
  const checked::Statement* last_statement_ = nullptr;  // Of the function being compiled.
};

}  // namespace

code::Program compile(const checked::Program& program, const checked::Block& entry, Style style) {
  return Compiler(program, style).compile_program(entry);
}

}  // namespace assay::reference::jateste
