#include "reference/jateste/machine.hpp"

#include <algorithm>
#include <iterator>

#include "reference/core/text.hpp"
#include "reference/jateste/integers.hpp"
#include "reference/jateste/operator_types.hpp"
#include "reference/jateste/order_watch.hpp"

namespace assay::reference::jateste {
namespace {

class Machine {
 public:
  Machine(const code::Program& program, Operations& operations)
      : program_(program),
        operations_(operations),
        memory_(operations.memory()),
        variables_(memory_.variables),
        operands_(memory_.operands),
        budget_(operations.session().budget),
        trace_(operations.session().trace),
        order_(trace_),
        active_calls_(program.entries.size()) {}

  void run() {
    const std::span instructions(program_.instructions);
    try {
      while (!halted_) {
        const code::Instruction& instruction = instructions[next_++];
        offset_ = instruction.offset;
        std::visit([this](const auto& action) { execute(action); }, instruction.action);
      }
    } catch (const Rejection& rejection) {
      trace_.note("E2.stops");
      Diagnostic fault = rejection.faults().front();
      fault.offset = offset_;
      throw Rejection(std::move(fault));
    }
    if (failed_tests_ > 0) {
      reject(Phase::Dynamic, "6.6.failed", first_failure_,
             concat(failed_tests_, " of ", tests_, " tests failed", failed_tests_ > 1 ? ", this one first" : ""));
    }
  }

 private:
  struct Frame {
    std::size_t function;
    std::size_t return_to;
    std::size_t caller_base;
  };

  void execute(code::Halt) { halted_ = true; }
  void execute(code::Note note) { trace_.note(note.obligation); }
  void execute(code::Operands point) { order_.pass(point); }

  // Operands and variables.

  void execute(code::PushZero zero) { push_zeros(zero.width, Origin::NeverSet); }
  void execute(code::PushNumber number) { operands_.push_back({.integer = number.integer, .real = number.real}); }
  void execute(code::PushText constant) { operands_.push_back(memory_.make_text(constant.text)); }
  void execute(code::Drop drop) { drop_last(operands_, drop.width); }
  void execute(code::Declare declare) { move_to_variables(declare.width); }
  void execute(code::Release release) { end_variables(variables_.size() - release.width); }

  void execute(const code::PushAddress& reference) {
    const std::size_t address = address_of(reference.location);
    order_.read(address, reference.location.type.width);
    push_address(address);
  }

  void execute(code::Temporary temporary) {
    const std::size_t address = variables_.size();
    move_to_variables(temporary.width);
    push_address(address);
  }

  // Places.

  void execute(const code::Load& load) {
    const code::Location& location = load.location;
    const std::size_t address = address_of(location);
    const std::size_t width = location.type.width;
    order_.read(address, width);
    if (location.indexed) {
      order_.end_at_place(address, width);
      operands_.back() = element_of(variables_[address], operands_.back().integer);
    } else if (width == 1) {
      operands_.push_back(variables_[address]);
    } else {
      memory_.make_room(width);
      std::ranges::copy(std::span(variables_).subspan(address, width), std::back_inserter(operands_));
    }
    if (!location.type.is_aggregate()) use(operands_.back(), Origin::CopyOfPlace);
  }

  void execute(const code::Store& store) {
    const code::Location& location = store.location;
    const std::size_t width = location.type.width;
    if (!location.type.is_aggregate()) operands_.back().origin = Origin::Computed;
    operations_.store(changed_place(location), top(width), location.type);
    if (location.indexed) operands_.erase(operands_.end() - 2);
  }

  void execute(const code::Fill& fill) {
    Cell& array = changed_place(fill.location).front();
    operations_.fill(array, operands_.back());
    operands_.back() = array;
  }

  void execute(const code::Update& update) {
    Cell& place = changed_place(update.location).front();
    const Cell amount = pop();
    if (update.location.indexed) operands_.pop_back();
    use(place, Origin::Computed);
    if (update.gives_old) operands_.push_back(place);
    apply({update.op, update.location.type.base, update.amount}, place, amount);
    if (!update.gives_old) operands_.push_back(place);
  }

  /// The cells that an instruction is about to set. An element's index is beneath the top operand.
  std::span<Cell> changed_place(const code::Location& location) {
    const std::size_t address = address_of(location);
    order_.end_at_place(address, location.type.width);
    order_.write(address, location.type.width);
    trace_.note_if(location.storage == checked::Storage::ReferenceParameter, "6.4.by-reference");
    trace_.note_if(
        location.storage == checked::Storage::ValueParameter && variables_[address].origin == Origin::CopyOfPlace,
        "6.4.by-value");
    if (!location.indexed) return std::span(variables_).subspan(address, location.type.width);

    Cell& array = variables_[address];
    trace_.note_if(array.origin == Origin::NeverSet, "3.1.starts-at-zero");
    const std::size_t position = operations_.position(top(2)[0].integer, array.elements().size(), Access::Write);
    return memory_.own_elements(array).subspan(position, 1);
  }

  std::size_t address_of(const code::Location& location) const {
    const std::size_t slot = base_ + location.slot;
    const bool refers = location.storage == checked::Storage::ReferenceParameter;
    return (refers ? static_cast<std::size_t>(variables_[slot].integer) : slot) + location.cell;
  }

  // Values.

  void execute(const code::Select& select) {
    const std::span<Cell> whole = top(select.whole_width);
    std::shift_left(whole.begin(), whole.end(), static_cast<std::ptrdiff_t>(select.cell));
    execute(code::Drop{select.whole_width - select.type.width});
    if (!select.type.is_aggregate()) use(operands_.back(), Origin::Computed);
  }

  void execute(code::Index index) {
    const std::int32_t at = pop().integer;
    Cell& whole = operands_.back();
    whole = index.of_string ? Cell{whole.text()[operations_.position(at, whole.text().size(), Access::Read)]}
                            : element_of(whole, at);
  }

  Cell element_of(const Cell& array, std::int32_t index) {
    trace_.note_if(array.origin == Origin::NeverSet, "3.1.starts-at-zero");
    return array.elements()[operations_.position(index, array.elements().size(), Access::Read)];
  }

  void execute(code::NewArray) { operands_.back() = operations_.new_array(operands_.back().integer); }

  void execute(code::MakeList list) {
    Cell array = memory_.make_array(list.length);
    std::ranges::move(top(list.length), memory_.own_elements(array).begin());
    execute(code::Drop{list.length});
    operands_.push_back(std::move(array));
  }

  void execute(code::Negate negate) { operations_.negate(operands_.back(), negate.base); }
  void execute(code::Not) { operands_.back().integer = operands_.back().integer == 0 ? 1 : 0; }

  void execute(const code::Binary& binary) {
    const std::span<Cell> pair = top(2);
    apply(binary.link, pair[0], pair[1]);
    pair[0].origin = Origin::Computed;
    operands_.pop_back();
  }

  void apply(const checked::Link& link, Cell& left, const Cell& right) {
    if (is_comparison(link.op)) {
      left = {operations_.compare(link.op, left, right, link.left) ? 1 : 0};
    } else if (link.left == Base::String || link.right == Base::String) {
      operations_.join(left, link.left, right, link.right);
    } else if (link.left == Base::Double) {
      left.real = operations_.calculate_real(link.op, left.real, right.real);
    } else {
      left.integer = operations_.calculate(link.op, left.integer, right.integer);
    }
  }

  void execute(code::Print print) {
    order_.print();
    operations_.print(pop(), print.base);
  }

  void execute(code::Verdict verdict) {
    const bool passed = pop().integer != 0;
    operations_.give_verdict(verdict.label, passed);
    ++tests_;
    if (!passed && failed_tests_++ == 0) first_failure_ = offset_;
  }

  // Formulas.

  void execute(const code::Compute& compute) {
    const std::int32_t value = value_of(compute.value);
    operands_.emplace_back().integer = value;
  }

  void execute(const code::Set& set) { cell_of(set.variable).integer = value_of(set.value); }

  void execute(const code::SetElement& set) {
    const std::int32_t index = value_of(*set.element.index);
    const std::int32_t value = value_of(set.value);
    Cell& array = variables_[address_of(set.element.array)];
    offset_ = set.element.offset;
    const std::size_t position = operations_.position(index, array.elements().size(), Access::Write);
    memory_.own_elements(array)[position].integer = value;
  }

  void execute(const code::Test& test) {
    if (value_of(test.condition) == 0) next_ = test.target;
  }

  [[gnu::always_inline]] std::int32_t value_of(const code::Formula& formula) {
    std::int32_t value = value_of(formula.first);
    for (const auto& [op, term, offset] : formula.steps) {
      if (is_logical(op) && (value != 0) == (op == Kind::Or)) continue;
      const std::int32_t right = value_of(term);
      offset_ = offset;
      value = combine(op, value, right);
    }
    return value;
  }

  [[gnu::always_inline]] static std::int32_t combine(Kind op, std::int32_t left, std::int32_t right) {
    if (is_comparison(op)) return holds(op, left, right) ? 1 : 0;
    return is_logical(op) ? right : calculate_ints(op, left, right, NoTrace{});
  }

  /// The two common terms are read in line; this is the hottest code of a loop.
  [[gnu::always_inline]] std::int32_t value_of(const code::Term& term) {
    if (const auto* local = std::get_if<code::Local>(&term)) return cell_of(*local).integer;
    if (const auto* constant = std::get_if<std::int32_t>(&term)) return *constant;
    return value_of_nested(term);
  }

  [[gnu::noinline]] std::int32_t value_of_nested(const code::Term& term) {
    const auto* element = std::get_if<code::Element>(&term);
    if (element == nullptr) return value_of(*std::get<Box<code::Formula>>(term));
    const std::int32_t index = value_of(*element->index);
    const std::span<const Cell> elements = variables_[address_of(element->array)].elements();
    offset_ = element->offset;
    return elements[operations_.position(index, elements.size(), Access::Read)].integer;
  }

  Cell& cell_of(code::Local local) { return variables_[base_ + local.slot]; }

  // Control.

  void execute(code::Jump jump) { next_ = jump.target; }

  void execute(code::JumpUnless jump) {
    if (pop().integer == 0) next_ = jump.target;
  }

  void execute(code::Repeat repeat) {
    budget_.spend();
    next_ = repeat.target;
  }

  void execute(code::Settle settle) {
    trace_.note(settle.op == Kind::And ? "4.6.and" : "4.6.or");
    if ((operands_.back().integer != 0) != (settle.op == Kind::Or)) return operands_.pop_back();
    trace_.note_if(settle.shows, "4.6.short-circuit");
    next_ = settle.target;
  }

  void execute(code::Call call) {
    budget_.spend();
    operations_.admit_call(frames_.size() + 1);
    memory_.make_room(0);  // Operands that wait for a call are bounded only by this.
    trace_.note_if(active_calls_[call.function]++ > 0, "6.5.recursion");
    frames_.push_back({call.function, next_, base_});
    base_ = variables_.size();
    move_to_variables(call.arguments);
    next_ = program_.entries[call.function];
  }

  void execute(code::Return) {
    const Frame frame = frames_.back();
    frames_.pop_back();
    --active_calls_[frame.function];
    end_variables(base_);
    base_ = frame.caller_base;
    next_ = frame.return_to;
  }

  void execute(code::FallOff result) {
    execute(code::Return{});
    offset_ = program_.instructions[next_ - 1].offset;
    push_zeros(result.width, Origin::Computed);
    const auto* after_call = &program_.instructions[next_];
    if (std::holds_alternative<code::Release>(after_call->action)) ++after_call;
    trace_.note_if(!std::holds_alternative<code::Drop>(after_call->action), "5.5.falls-off");
  }

  // The stacks.

  std::span<Cell> top(std::size_t width) { return std::span(operands_).last(width); }

  /// Quicker than `resize` for the usual one or two.
  static void drop_last(std::vector<Cell>& stack, std::size_t count) {
    for (; count > 0; --count) stack.pop_back();
  }

  Cell pop() {
    Cell cell = std::move(operands_.back());
    operands_.pop_back();
    return cell;
  }

  /// The limit on memory keeps an address within an int.
  void push_address(std::size_t address) { operands_.push_back({static_cast<std::int32_t>(address)}); }

  void push_zeros(std::size_t width, Origin origin) {
    memory_.make_room(width);
    operands_.resize(operands_.size() + width, {.origin = origin});
  }

  void move_to_variables(std::size_t width) {
    for (Cell& cell : top(width)) variables_.push_back(std::move(cell));
    execute(code::Drop{width});
  }

  void end_variables(std::size_t address) {
    drop_last(variables_, variables_.size() - address);
    order_.forget(address);
  }

  void use(Cell& value, Origin from_now_on) {
    trace_.note_if(value.origin == Origin::NeverSet, "3.1.starts-at-zero");
    value.origin = from_now_on;
  }

  const code::Program& program_;
  Operations& operations_;
  Memory& memory_;
  std::vector<Cell>& variables_;
  std::vector<Cell>& operands_;
  Budget& budget_;
  Trace trace_;
  OrderWatch order_;

  std::size_t offset_ = 0;  // Where a dynamic error would be shown.
  std::size_t next_ = 0;
  std::size_t base_ = 0;  // The address of the running call's first variable.
  bool halted_ = false;
  std::vector<Frame> frames_;
  std::vector<std::size_t> active_calls_;  // Of each function.

  std::size_t tests_ = 0;
  std::size_t failed_tests_ = 0;
  std::size_t first_failure_ = 0;
};

}  // namespace

void run_code(const code::Program& program, Operations& operations) { Machine(program, operations).run(); }

}  // namespace assay::reference::jateste
