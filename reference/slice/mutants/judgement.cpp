#include "reference/slice/mutants/judgement.hpp"

#include <array>

namespace assay::reference::slice::faulty {
namespace {

Obligation fault_of_operator(Type left, char op, Type right) {
  if (left == Type::Any || right == Type::Any) return {};
  if (op == '*') return left == Type::String && right == Type::String ? "15.two-strings" : "";
  if (left == right) return {};
  if (op == '+') return left == Type::Integer ? "13.integer-string" : "13.string-integer";
  return left == Type::Integer ? "14.integer-string" : "14.string-integer";
}

Site entering(Site site, bool Site::* part) {
  site.*part = true;
  return site;
}

class Judge {
 public:
  Judge(const ast::Program& program, const Mistakes& mistakes) : program_(program), mistakes_(mistakes) {}

  Findings judge_program() {
    std::size_t number = 0;
    for (const ast::Statement& statement : program_) {
      judge_statement(statement, {.statement_number = ++number, .in_last_statement = &statement == &program_.back()});
    }
    return std::move(findings_);
  }

 private:
  void judge_statement(const ast::Statement& statement, Site site) {
    statement_ = &statement;
    site.keyword = keyword_of(statement);
    const Operand value = judge_run(ast::expression_of(statement), site);
    if (site.keyword == Kind::Var) judge_var(ast::target_of(statement)->text, value, site);
    if (site.keyword == Kind::Set) judge_set(ast::target_of(statement)->text, value, site);
    if (site.keyword != Kind::Repeat) return;

    settle({Check::Count, site, value, {}, value.type == Type::String ? "12.not-integer" : ""});
    ++site.loops;
    site.under_constant_zero = site.under_constant_zero || value.text == "0";
    site.under_computed_count = site.under_computed_count || value.form != Operand::Constant;
    judge_statement(*ast::body_of(statement), site);
  }

  void judge_var(std::string_view name, const Operand& value, const Site& site) {
    const Obligation broken = variables_.contains(name) ? "D1.redeclared" : "";
    const Type type = settle({Check::Declaration, site, variable(name), value, broken, value.type});
    variables_[name] = type;
    if (site.loops > 0) findings_.declared_in_loops.insert(name);
  }

  void judge_set(std::string_view name, const Operand& value, const Site& site) {
    const Operand target = variable(name);
    settle({Check::SetName, site, target, value, variables_.contains(name) ? "" : "10.set-undeclared"});
    Obligation broken;
    if (target.type == Type::Integer && value.type == Type::String) broken = "11.string-into-integer";
    if (target.type == Type::String && value.type == Type::Integer) broken = "11.integer-into-string";
    const Type type = settle({Check::SetType, site, target, value, broken, target.type});
    variables_[name] = type;
  }

  template <class Run>
  Operand judge_run(const Run& run, const Site& site) {
    Operand left = judge_operand(run.first, site);
    for (const auto& [op, operand] : run.rest) {
      const Operand right = judge_operand(operand, entering(site, &Site::in_right_operand));
      const Obligation broken = fault_of_operator(left.type, op.symbol(), right.type);
      const bool known = broken.empty() && left.type != Type::Any && right.type != Type::Any;
      const Type result = known ? std::max(left.type, right.type) : Type::Any;
      left = {settle({Check::Operator, site, left, right, broken, result, op.symbol()})};
    }
    return left;
  }

  Operand judge_operand(const ast::Term& term, const Site& site) { return judge_run(term, site); }

  Operand judge_operand(const ast::Factor& factor, const Site& site) {
    Operand sliced = judge_primary(factor.primary, factor.slices.empty() ? site : entering(site, &Site::in_sliced));
    for (const ast::Slice& slice : factor.slices) {
      const Operand first = judge_run(slice.first, entering(site, &Site::in_first_bound));
      const Operand second = judge_run(slice.second, entering(site, &Site::in_second_bound));
      settle({Check::FirstBound, site, first, sliced, first.type == Type::String ? "16.first-not-integer" : ""});
      settle({Check::SecondBound, site, second, sliced, second.type == Type::String ? "16.second-not-integer" : ""});
      sliced = {
          settle({Check::Sliced, site, sliced, {}, sliced.type == Type::Integer ? "19.integer" : "", Type::String})};
    }
    return sliced;
  }

  Operand judge_primary(const ast::Primary& primary, const Site& site) {
    if (const auto* integer = std::get_if<ast::Integer>(&primary)) {
      return {Type::Integer, Operand::Constant, integer->text};
    }
    if (const auto* string = std::get_if<ast::String>(&primary)) return {Type::String, Operand::Constant, string->text};
    if (const auto* name = std::get_if<ast::Name>(&primary)) {
      Operand used = variable(name->text);
      used.type = settle({Check::Use, site, used, {}, fault_of_use(name->text), used.type});
      return used;
    }
    return judge_run(*std::get<Box<ast::Expression>>(primary), entering(site, &Site::in_parentheses));
  }

  Obligation fault_of_use(std::string_view name) {
    if (variables_.contains(name)) return {};
    const auto* var = std::get_if<ast::Var>(statement_);
    if (var != nullptr && var->name.text == name) return "10.own-initialiser";
    if (!all_names_) all_names_ = ast::declared_names(program_);
    return all_names_->contains(name) ? "10.declared-later" : "10.undeclared";
  }

  Operand variable(std::string_view name) const {
    const auto found = variables_.find(name);
    return {found == variables_.end() ? Type::Any : found->second, Operand::Variable, name};
  }

  Type settle(Judgement judgement) {
    judgement.variables = &variables_;
    mistakes_.tamper_with(judgement);
    if (judgement.broken.empty()) return judgement.result;

    const std::size_t offset = ast::offset_of(ast::expression_of(*statement_));
    const Diagnostic fault{Phase::Static, judgement.broken, offset, "a name or a type is wrong"};
    switch (judgement.timing) {
      case Timing::BeforeRunning: throw Rejection(fault);
      case Timing::WhenReached: findings_.postponed.emplace(statement_, fault); break;
      case Timing::ReportedButRun: findings_.warning = fault;
    }
    return Type::Any;
  }

  const ast::Program& program_;
  const Mistakes& mistakes_;
  const ast::Statement* statement_ = nullptr;
  std::map<std::string_view, Type> variables_;
  std::optional<std::unordered_set<std::string_view>> all_names_;
  Findings findings_;
};

}  // namespace

Findings judge(const ast::Program& program, const Mistakes& mistakes) {
  return Judge(program, mistakes).judge_program();
}

Kind keyword_of(const ast::Statement& statement) {
  constexpr std::array keywords{Kind::Var, Kind::Set, Kind::Print, Kind::Repeat};  // In the order of ast::Statement.
  return keywords[statement.index()];
}

}  // namespace assay::reference::slice::faulty
