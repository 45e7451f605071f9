#include "reference/quby/checker.hpp"

#include <algorithm>
#include <utility>

#include "reference/core/text.hpp"
#include "reference/quby/call_checker.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/type_checker.hpp"
#include "reference/quby/using_list.hpp"

namespace assay::reference::quby {
namespace {

constexpr std::int64_t widest_label_spread_in_pt = 256;

std::int64_t spread_of(const std::map<std::int32_t, std::size_t>& labels) {
  return labels.empty() ? 0 : std::int64_t{labels.rbegin()->first} - labels.begin()->first;
}

/// Walks the declarations and statements. Scopes, types, expressions and calls have checkers of their own.
class Checker {
 public:
  explicit Checker(Trace trace) : findings_{trace} {}

  checked::Program check_program(const ast::Program& program) && {
    scopes_.enter();
    using_list_.emplace(program.files, scopes_, findings_);
    result_.main = check_items(program.body, Owner::Program);
    using_list_->report_undeclared();
    if (findings_.faults.empty()) return std::move(result_);

    findings_.trace.note("E1.before-running");
    std::ranges::sort(findings_.faults, {},
                      [](const Diagnostic& fault) { return std::pair(fault.offset, fault.obligation); });
    throw Rejection(std::move(findings_.faults));
  }

 private:
  enum class Owner { Program, Module, Other };

  struct OpenBlock {
    std::size_t id = 0;
    Owner owner = Owner::Program;
    bool runs_at_start = true;  ///< Whether a module here would run first, wherever modules are run (M1.in-place).
  };

  using Action = std::optional<checked::Action>;

  /// The caller has entered the block's scope.
  checked::Block check_items(const ast::Block& items, Owner owner) {
    checked::Block block{result_.block_count++};
    block.statements.reserve(items.size());
    const OpenBlock outer = std::exchange(open_, {block.id, owner, open_.runs_at_start && owner != Owner::Other});
    const std::size_t faults_before = findings_.faults.size();
    for (const ast::Item& item : items) check_item(item, block);
    findings_.trace.note_if(owner == Owner::Other && findings_.faults.size() > faults_before, "E1.dead-code");
    open_ = outer;
    return block;
  }

  checked::Block check_block(const ast::Block& items) {
    scopes_.enter();
    checked::Block block = check_items(items, Owner::Other);
    scopes_.leave();
    return block;
  }

  std::optional<checked::Block> check_block(const std::optional<ast::Block>& items) {
    return items ? std::optional(check_block(*items)) : std::nullopt;
  }

  void check_item(const ast::Item& item, checked::Block& block) {
    Obligations outer_forms = std::exchange(findings_.forms, {});
    const std::size_t faults_before = findings_.faults.size();
    Action action = std::visit([this](const auto& node) { return check(node); }, item.construct);
    const Obligations forms = std::exchange(findings_.forms, std::move(outer_forms));

    // A declaration or a faulty statement never runs, and has had its effect by now.
    if (!action || findings_.faults.size() > faults_before) {
      for (const Obligation form : forms) findings_.trace.note(form);
      return;
    }
    if (open_.owner == Owner::Program && !std::holds_alternative<checked::Module>(*action)) open_.runs_at_start = false;
    block.statements.push_back({std::move(*action), item.offset, {forms.begin(), forms.end()}});
  }

  /// Gives the name's position among the promised files, if it has one.
  std::optional<std::size_t> declare(const ast::Name& name, const Symbol& symbol) {
    scopes_.declare(name, symbol);
    return open_.owner == Owner::Program ? using_list_->declared(name, symbol) : std::nullopt;
  }

  std::size_t allocate(const ast::Name& name, std::size_t slots) {
    variable_count_ += slots;
    findings_.trace.note_if(variable_count_ == max_variables, "D5.memory");
    if (variable_count_ > max_variables) {
      findings_.fault_once("", "D5.memory", name.offset,
                           concat("with ", quote(name.text), " the program has more than the limit of ", max_variables,
                                  " variables and elements"));
    }
    return std::exchange(result_.slot_count, result_.slot_count + slots);
  }

  Action check(const ast::Null& /*null*/) { return {}; }

  Action check(const ast::Val& val) {
    const auto* literal = std::get_if<ast::String>(&val.value);
    Symbol constant = literal != nullptr ? Symbol{Sort::Constant, &string_type, {0, unquoted(literal->text)}}
                                         : types_.constant(std::get<ast::Signed>(val.value));
    constant.from_val = true;
    declare(val.name, constant);
    return {};
  }

  Action check(const ast::TypeDef& definition) {
    declare(definition.name, {Sort::Type, types_.type(*definition.type)});
    return {};
  }

  Action check(const ast::Var& var) {
    const Type* type = types_.type(*var.type);
    const std::size_t size = type->category == Category::Array ? type->range->size() : 1;
    for (const ast::Name& name : var.names) {
      const std::size_t slot = allocate(name, size);
      const std::optional<std::size_t> operand = declare(
          name, {.sort = Sort::Variable, .type = type, .index = slot, .in_module = open_.owner == Owner::Module});
      if (type->category == Category::File) {
        result_.files.push_back({name.text, slot, type->is_text(), operand});
      } else {
        result_.variables.push_back({slot, size, open_.id});
      }
    }
    return {};
  }

  Action check(const ast::Def& def) {
    const std::size_t number = headings_.size();
    headings_.emplace_back();
    result_.routines.emplace_back();
    findings_.trace.note_if(def.is_starred && open_.owner != Owner::Module, "M1.star-elsewhere");
    declare(def.name,
            {.sort = Sort::Routine, .index = number, .is_public = def.is_starred && open_.owner == Owner::Module});

    scopes_.enter();
    for (const ast::Formal& formal : def.formals) headings_[number].formals.push_back(check_formal(formal));
    checked::Block body = check_items(def.body, Owner::Other);
    scopes_.leave();

    findings_.trace.note_if(!body.statements.empty(), "R1.call");  // Its block must not run here.
    result_.routines[number] = std::move(body);
    headings_[number].is_open = false;
    return {};
  }

  Formal check_formal(const ast::Formal& formal) {
    const Type* type = scopes_.find(formal.type, Sort::Type).type;
    if (!formal.is_var && !type->is_scalar()) {
      findings_.fault("R1.value-formal", formal.name.offset,
                      concat(quote(formal.name.text), " is ", type->described(), ", so it must be a 'var' formal"));
      type = &faulty_type;
    }
    const std::size_t slot = formal.is_var ? result_.slot_count++ : allocate(formal.name, 1);
    scopes_.declare(formal.name, {.sort = Sort::Variable, .type = type, .index = slot, .indirect = formal.is_var});
    return {formal.name, type, slot, formal.is_var};
  }

  Action check(const ast::Module& module) {
    declare(module.name, {Sort::Module});
    scopes_.enter();
    checked::Module result{check_items(module.body, Owner::Module)};
    scopes_.leave_module(module.name);
    findings_.trace.note_if(!open_.runs_at_start && does_something(result), "M1.in-place");
    return result;
  }

  static bool does_something(const checked::Module& module) {
    return std::ranges::any_of(module.body.statements, [](const checked::Statement& statement) {
      const auto* inner = std::get_if<checked::Module>(&statement.action);
      return inner == nullptr || does_something(*inner);
    });
  }

  Action check(const ast::Assignment& assignment) {
    Typed target = expressions_.check_target(assignment.target);
    Typed value = expressions_.check(assignment.value);
    if (!value.type->copies_to(*target.type)) {
      findings_.fault("N5.mismatch", ast::offset_of(assignment.value),
                      concat(value.type->described(), " cannot be assigned to ", target.type->described(),
                             target.type->is_scalar() ? "" : "; only scalars are copied"));
    }
    return checked::Assign{target.take_place(), std::move(value.code)};
  }

  Action check(const ast::Call& call) { return check_call(call, headings_, scopes_, expressions_, findings_); }

  checked::Expression condition(const ast::Expression& expression, std::string_view keyword) {
    return expressions_.check_as(expression, boolean_type, "C1.not-boolean",
                                 concat("the condition of ", quote(keyword)));
  }

  Action check(const ast::If& choice) {
    checked::If result;
    for (const ast::Branch& branch : choice.branches) {
      const std::string_view keyword = result.branches.empty() ? "if" : "elsif";
      result.branches.push_back({condition(branch.condition, keyword), check_block(branch.body)});
    }
    result.otherwise = check_block(choice.otherwise);
    return result;
  }

  Action check(const ast::Unless& unless) {
    checked::If result;
    result.branches.push_back({condition(unless.branch.condition, "unless"), check_block(unless.branch.body), false});
    result.otherwise = check_block(unless.otherwise);
    return result;
  }

  Action check(const ast::While& loop) {
    return checked::While{condition(loop.condition, "while"), check_block(loop.body)};
  }

  Action check(const ast::Do& loop) {
    scopes_.enter();
    checked::Block before = check_items(loop.before, Owner::Other);
    scopes_.leave_for_break_if();
    return checked::Do{std::move(before), condition(loop.condition, "break if"), check_block(loop.after)};
  }

  Action check(const ast::Case& choice) {
    checked::Case result{expressions_.check_as(choice.selector, integer_type, "C2.selector", "the selector")};
    for (const ast::Arm& arm : choice.arms) {
      for (const ast::Signed& label : arm.labels) add_label(label, result);
      result.arms.push_back(check_block(arm.body));
    }
    findings_.trace.note_if(spread_of(result.arm_of_label) > widest_label_spread_in_pt, "C2.wide-labels");
    result.otherwise = check_block(choice.otherwise);
    return result;
  }

  void add_label(const ast::Signed& label, checked::Case& choice) {
    const std::optional<std::int32_t> value = types_.integer(label, "a label");
    if (!value) return;
    const auto [entry, is_new] = choice.arm_of_label.emplace(*value, choice.arms.size());
    if (is_new) return;
    findings_.fault(
        "C2.duplicate-label", ast::offset_of(label),
        concat(*value, " is already a label of ", entry->second == choice.arms.size() ? "this arm" : "an earlier arm"));
  }

  Findings findings_;
  Scopes scopes_{findings_};
  TypeChecker types_{scopes_, findings_};
  ExpressionChecker expressions_{scopes_, findings_};
  std::optional<UsingList> using_list_;
  std::vector<Heading> headings_;
  OpenBlock open_;
  std::size_t variable_count_ = 0;
  checked::Program result_;
};

}  // namespace

checked::Program check(const ast::Program& program, Trace trace) { return Checker(trace).check_program(program); }

}  // namespace assay::reference::quby
