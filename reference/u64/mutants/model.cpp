#include "reference/u64/mutants/model.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "reference/core/text.hpp"
#include "reference/u64/interpreter.hpp"
#include "reference/u64/parser.hpp"

namespace assay::reference::u64 {
namespace {

class Model {
 public:
  Model(const Parts& parts, Session& session) : parts_(parts), session_(session) {}

  void run(const ast::Statement& statement) {
    session_.budget.spend();
    std::visit([this](const auto& node) { execute(node); }, statement);
  }

 private:
  /// An operand, and the operator before it.
  struct Item {
    char op;
    Word value;
  };
  using Items = std::vector<Item>;

  bool slips(Slip slip) const { return parts_.slip == slip; }

  /// With its slip, this is a table that trusts a hash which only adds up the characters.
  std::string_view key_of(std::string_view name) {
    if (!slips(Slip::EqualHashesShare)) return name;
    return first_with_hash_.try_emplace(std::accumulate(name.begin(), name.end(), Word{0}), name).first->second;
  }

  void execute(const ast::Empty& /*empty*/) {}
  void execute(const ast::Print& print) { session_.host.write(parts_.printed(value_of(print.value))); }

  void execute(const ast::Assignment& assignment) {
    const std::string_view key = key_of(assignment.name.text);
    if (slips(Slip::TargetClearedFirst)) variables_[key] = 0;
    const Word value = parts_.stored(value_of(assignment.value));
    const auto [variable, is_new] = variables_.try_emplace(key);
    const Word old = variable->second;
    if (is_new || !slips(Slip::FirstValueKept)) variable->second = value;
    if (session_.dialect != "echo" || (slips(Slip::EchoesOnlyChanges) && value == old)) return;
    session_.host.write(parts_.printed(slips(Slip::EchoesOldValue) ? old : value));
  }

  void execute(const Box<ast::Block>& block) {
    const bool scoped = slips(Slip::BlockUndoesAssignments) || slips(Slip::BlockForgetsNewNames);
    const Variables outside = scoped ? variables_ : Variables();
    session_.budget.spend(std::ssize(outside));

    const ast::Program& statements = block->statements;
    for (std::size_t index = 0; index < statements.size(); ++index) {
      const ast::Statement& next = statements[slips(Slip::BlockRunsBackwards) ? statements.size() - 1 - index : index];
      run(next);
      if (slips(Slip::BlockRunsFirstOnly) || (slips(Slip::InnerBraceClosesOuter) && ends_in_block(next))) break;
    }
    if (slips(Slip::BlockUndoesAssignments)) variables_ = outside;
    if (slips(Slip::BlockForgetsNewNames)) {
      std::erase_if(variables_, [&](const auto& variable) { return !outside.contains(variable.first); });
    }
  }

  static bool ends_in_block(const ast::Statement& statement) {
    const ast::Statement* tail = ast::tail_of(statement);
    return tail != nullptr ? ends_in_block(*tail) : std::holds_alternative<Box<ast::Block>>(statement);
  }

  void execute(const Box<ast::If>& choice) {
    const auto* inner = std::get_if<Box<ast::If>>(&choice->then);
    const bool taken = parts_.takes_branch(value_of(choice->condition));
    if (slips(Slip::ElseToOuterIf) && !choice->otherwise && inner != nullptr && (*inner)->otherwise) {
      if (!taken) return run(*(*inner)->otherwise);
      if (value_of((*inner)->condition) != 0) run((*inner)->then);
      return;
    }

    taken ? run(choice->then) : skip(choice->then, Slip::UntakenBranchAssigns, Slip::UntakenBranchPrints);
    if (!choice->otherwise || slips(Slip::ElseNeverRuns)) return;
    if (slips(Slip::ConditionRetested) ? value_of(choice->condition) == 0 : !taken) return run(*choice->otherwise);
    skip(*choice->otherwise, Slip::UntakenElseAssigns, Slip::UntakenElsePrints);
  }

  void execute(const Box<ast::While>& loop) {
    const auto holds = [&] { return parts_.takes_round(value_of(loop->condition)); };
    if (slips(Slip::InnerLoopRunsOnce) && !loops_entered_.insert(&*loop).second) return;
    const std::size_t place = ++loops_started_;
    if (!holds() && !slips(Slip::BodyRunsFirst)) return skip(loop->body, Slip::UntakenBodyAssigns, std::nullopt);
    do {
      run(loop->body);
      if (slips(Slip::OneRoundOnly) || (slips(Slip::InnerLoopEndsOuter) && loops_started_ != place)) return;
    } while (holds());
    if (slips(Slip::OneRoundTooMany)) run(loop->body);
  }

  /// Passes over a statement, as an interpreter with no tree must. With a slip, one kind of statement still acts.
  void skip(const ast::Statement& statement, Slip assigns, std::optional<Slip> prints) {
    if (!slips(assigns) && parts_.slip != prints) return;
    session_.budget.spend();
    if (slips(assigns) ? std::holds_alternative<ast::Assignment>(statement)
                       : std::holds_alternative<ast::Print>(statement)) {
      return run(statement);
    }
    if (const auto* block = std::get_if<Box<ast::Block>>(&statement)) {
      for (const ast::Statement& inner : (*block)->statements) skip(inner, assigns, prints);
    }
    const auto* choice = std::get_if<Box<ast::If>>(&statement);
    if (choice != nullptr && (*choice)->otherwise) skip((*choice)->then, assigns, prints);
    if (const ast::Statement* tail = ast::tail_of(statement)) skip(*tail, assigns, prints);
  }

  Word value_of(const ast::Expression& expression) {
    Items items;
    flatten(expression, ' ', items);
    if (slips(Slip::EqualsFromTheRight)) {
      items = reduce(reduce(items, "*"), "+");
      std::ranges::reverse(items);
      for (Item& item : items) item.op = '=';
    }
    for (const std::string_view level : parts_.precedence) items = reduce(items, level);
    return items.front().value;
  }

  /// Applies the operators of one level, from left to right.
  Items reduce(const Items& items, std::string_view level) const {
    Items left;
    for (const auto& [op, value] : items) {
      if (left.empty() || level.find(op) == std::string_view::npos) {
        left.push_back({op, value});
      } else {
        const auto apply = op == '+' ? parts_.add : (op == '*' ? parts_.multiply : parts_.compare);
        left.back().value = apply(left.back().value, value);
      }
    }
    return left;
  }

  template <class Run>
  void flatten(const Run& run, char op, Items& items) {
    flatten(run.first, op, items);
    for (const auto& operand : run.rest) {
      flatten(operand, Run::op, items);
      if ((Run::op == '+' && slips(Slip::ThirdTermLost)) || (Run::op == '*' && slips(Slip::ThirdFactorLost))) return;
    }
  }

  void flatten(const ast::Atom& atom, char op, Items& items) {
    session_.budget.spend();
    if (const auto* group = std::get_if<Box<ast::Expression>>(&atom)) {
      if (slips(Slip::ParenthesesIgnored)) return flatten(**group, op, items);
      return items.push_back({op, value_of(**group)});
    }
    if (const auto* integer = std::get_if<ast::Integer>(&atom)) {
      return items.push_back({op, constant_of(integer->text).value});
    }
    const auto variable = variables_.find(key_of(std::get<ast::Name>(atom).text));
    items.push_back({op, variable == variables_.end() ? parts_.unset() : variable->second});
  }

  using Variables = std::map<std::string_view, Word>;

  const Parts& parts_;
  Session& session_;
  Variables variables_;
  std::map<Word, std::string_view> first_with_hash_;
  std::set<const ast::While*> loops_entered_;
  std::size_t loops_started_ = 0;
};

}  // namespace

Variant model_with(const Parts& parts) {
  return with_execution(interpreter(), [parts](const Source& source, Session& session) {
    const ast::Program program = parse(lex(source.text()));
    if (session.stage == "check") return;
    Model model(parts, session);
    for (const ast::Statement& statement : program) model.run(statement);
  });
}

}  // namespace assay::reference::u64
