#include "reference/u64/resolver.hpp"

#include <unordered_map>

#include "reference/u64/lexer.hpp"
#include "reference/u64/tracing.hpp"

namespace assay::reference::u64 {
namespace {

class Resolver {
 public:
  explicit Resolver(Trace trace) : trace_(trace) {}

  resolved::Program resolve_program(const ast::Program& program) {
    std::vector<resolved::Statement> statements = resolve_all(program);
    return {std::move(statements), slots_.size()};
  }

 private:
  std::vector<resolved::Statement> resolve_all(const ast::Program& statements) {
    std::vector<resolved::Statement> result;
    result.reserve(statements.size());
    for (const ast::Statement& statement : statements) result.push_back(resolve(statement));
    return result;
  }

  resolved::Statement resolve(const ast::Statement& statement) {
    resolved::Statement result =
        std::visit([this](const auto& node) { return resolved::Statement{action_of(node)}; }, statement);
    if (trace_.enabled()) result.forms = forms_in(statement);
    return result;
  }

  static resolved::Block action_of(const ast::Empty& /*empty*/) { return {}; }
  resolved::Block action_of(const Box<ast::Block>& block) { return {resolve_all(block->statements)}; }
  resolved::Print action_of(const ast::Print& print) { return {flatten(print.value)}; }
  resolved::While action_of(const Box<ast::While>& loop) { return {flatten(loop->condition), resolve(loop->body)}; }

  resolved::Assignment action_of(const ast::Assignment& assignment) {
    return {slot_of(assignment.name), flatten(assignment.value)};
  }

  resolved::If action_of(const Box<ast::If>& choice) {
    resolved::If result{flatten(choice->condition), resolve(choice->then)};
    if (choice->otherwise) result.otherwise.emplace(resolve(*choice->otherwise));
    return result;
  }

  template <class Run>
  resolved::Expression flatten(const Run& run) {
    resolved::Expression result = flatten(run.first);
    for (const auto& operand : run.rest) {
      resolved::Expression right = flatten(operand);
      result.steps.push_back(
          {Run::op, right.steps.empty() ? std::move(right.first) : resolved::Operand(std::move(right))});
    }
    return result;
  }

  resolved::Expression flatten(const ast::Atom& atom) {
    if (const auto* name = std::get_if<ast::Name>(&atom)) return {resolved::Variable{slot_of(*name)}};
    if (const auto* integer = std::get_if<ast::Integer>(&atom)) return {constant_of(integer->text).value};
    return flatten(*std::get<Box<ast::Expression>>(atom));
  }

  std::size_t slot_of(const ast::Name& name) { return slots_.try_emplace(name.text, slots_.size()).first->second; }

  Trace trace_;
  std::unordered_map<std::string_view, std::size_t> slots_;
};

}  // namespace

resolved::Program resolve(const ast::Program& program, Trace trace) { return Resolver(trace).resolve_program(program); }

}  // namespace assay::reference::u64
