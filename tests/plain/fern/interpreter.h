// Runs a checked program by walking its tree.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "builtins.h"
#include "syntax.h"

namespace fern {

class Interpreter {
 public:
  explicit Interpreter(const Program& program) : program_(program) {}

  void run() { statements(program_.main, globals_); }

 private:
  enum class Flow { Next, Break, Continue, Return };

  struct Scope {
    Scope* outer = nullptr;
    std::map<std::string, Cell> variables{};
  };

  // Counts blocks and expressions rather than calls, because they are what fills the native stack.
  static constexpr int kMaxDepth = 4000;

  Flow statements(const Block& body, Scope& scope) {
    Flow flow = Flow::Next;
    ++depth_;
    for (std::size_t i = 0; i < body.size() && flow == Flow::Next; ++i) flow = statement(body[i], scope);
    --depth_;
    return flow;
  }

  Flow block(const Block& body, Scope& outer) {
    Scope scope{&outer};
    return statements(body, scope);
  }

  Flow statement(const Stmt& s, Scope& scope) {
    switch (s.kind) {
      case Stmt::Kind::Var:
      case Stmt::Kind::Const: declare(s, scope); break;
      case Stmt::Kind::Assign: {
        Value value = evaluate(s.exprs[1], scope);
        *place(s.exprs[0], scope) = std::move(value);
        break;
      }
      case Stmt::Kind::Call: evaluate(s.exprs[0], scope); break;
      case Stmt::Kind::If: return conditional(s, scope);
      case Stmt::Kind::While: return whileLoop(s, scope);
      case Stmt::Kind::Repeat: return repeatLoop(s, scope);
      case Stmt::Kind::For: return countingLoop(s, scope);
      case Stmt::Kind::ForIn: return itemLoop(s, scope);
      case Stmt::Kind::Break: return Flow::Break;
      case Stmt::Kind::Continue: return Flow::Continue;
      case Stmt::Kind::Return:
        if (!s.exprs.empty()) returned_ = evaluate(s.exprs[0], scope);
        return Flow::Return;
      case Stmt::Kind::Routine: break;
    }
    return Flow::Next;
  }

  Value zero(const Type& type) const {
    if (type == "int") return integer(0);
    if (type == "bool") return boolean(false);
    if (type == "string") return text("");
    if (isArray(type)) return {Value::Kind::Array};
    Value record{Value::Kind::Record, 0, type, {}, &program_.records.at(type)};
    for (const Member& field : *record.fields) record.items.push_back(cell(zero(field.type)));
    return record;
  }

  void declare(const Stmt& s, Scope& scope) {
    if (s.exprs.empty()) {
      scope.variables[s.name] = cell(zero(s.type));
      return;
    }
    const Expr& e = s.exprs[0];
    const Value value = *place(e, scope);
    const bool stored = e.kind == Expr::Kind::Name || e.kind == Expr::Kind::Index || e.kind == Expr::Kind::Field;
    const bool shared = value.kind == Value::Kind::Record && on(Bug::RecordInitialiserAliased);
    scope.variables[s.name] = cell(stored && !shared ? clone(value) : value);
  }

  std::int64_t number(const Expr& e, Scope& scope) { return evaluate(e, scope).number; }
  bool holds(const Expr& e, Scope& scope) { return number(e, scope) != 0; }
  static bool leavesLoop(Flow flow) { return flow == Flow::Break || flow == Flow::Return; }
  static Flow afterLoop(Flow flow) { return flow == Flow::Return ? flow : Flow::Next; }

  Flow conditional(const Stmt& s, Scope& scope) {
    for (std::size_t i = 0; i < s.blocks.size(); ++i) {
      if (i < s.exprs.size() && !holds(s.exprs[i], scope)) continue;
      return on(Bug::IfSharesScope) ? statements(s.blocks[i], scope) : block(s.blocks[i], scope);
    }
    return Flow::Next;
  }

  Flow whileLoop(const Stmt& s, Scope& scope) {
    Flow flow = Flow::Next;
    while (!leavesLoop(flow) && holds(s.exprs[0], scope)) flow = block(s.blocks[0], scope);
    return on(Bug::ReturnOnlyLeavesWhile) ? Flow::Next : afterLoop(flow);
  }

  Flow repeatLoop(const Stmt& s, Scope& scope) {
    Flow flow = block(s.blocks[0], scope);
    while (!leavesLoop(flow) && !holds(s.exprs[0], scope)) flow = block(s.blocks[0], scope);
    return afterLoop(flow);
  }

  Flow round(const Stmt& s, Scope& outer, const Cell& counter) {
    Scope scope{&outer};
    scope.variables[s.name] = counter;
    return statements(s.blocks[0], scope);
  }

  Flow countingLoop(const Stmt& s, Scope& scope) {
    std::int64_t i = number(s.exprs[0], scope);
    std::int64_t limit = number(s.exprs[1], scope);
    const std::int64_t step = s.exprs.size() > 2 ? number(s.exprs[2], scope) : 1;
    if (step == 0) runtimeError(s.line, "step is zero");
    while (step > 0 ? i <= limit : i >= limit) {
      if (step > 0 && i == limit && on(Bug::ForStopsEarly)) break;
      const Flow flow = round(s, scope, cell(integer(i)));
      if (leavesLoop(flow)) return afterLoop(flow);
      if (flow == Flow::Continue && on(Bug::ContinueSkipsStep)) continue;
      if (__builtin_add_overflow(i, step, &i)) break;
      if (on(Bug::ForLimitReevaluated)) limit = number(s.exprs[1], scope);
    }
    return Flow::Next;
  }

  Flow itemLoop(const Stmt& s, Scope& scope) {
    const Value sequence = evaluate(s.exprs[0], scope);
    Flow flow = Flow::Next;
    for (std::int64_t i = 0; i < length(sequence) && !leavesLoop(flow); ++i)
      flow = round(s, scope, item(s.line, sequence, i));
    return afterLoop(flow);
  }

  static Cell item(int line, const Value& sequence, std::int64_t index) {
    const std::int64_t size = length(sequence);
    if (index < 0 && index >= -size && on(Bug::NegativeIndexWraps)) index += size;
    if (index < 0 || index >= size) {
      if (on(Bug::IndexMessage)) runtimeError(line, "index out of bounds");
      runtimeError(line, "index " + std::to_string(index) + " is out of range for length " + std::to_string(size));
    }
    return sequence.kind == Value::Kind::String ? cell(text({sequence.text[index]})) : sequence.items[index];
  }

  static Cell field(int line, const Value& record, const std::string& name) {
    for (std::size_t i = 0; record.fields != nullptr && i < record.fields->size(); ++i) {
      if ((*record.fields)[i].name == name) return record.items.at(i);
    }
    runtimeError(line, "value has no field " + quote(name));
  }

  static Cell variable(const Expr& e, const Scope& scope) {
    for (const Scope* s = &scope; s != nullptr; s = s->outer) {
      if (const auto found = s->variables.find(e.text); found != s->variables.end()) return found->second;
    }
    // A routine can be called from above the globals it uses.
    runtimeError(e.line, quote(e.text) + " has no value yet");
  }

  // The storage that an expression names, or a fresh cell when it names none.
  Cell place(const Expr& e, Scope& scope) {
    if (e.kind == Expr::Kind::Name) return variable(e, scope);
    if (e.kind != Expr::Kind::Index && e.kind != Expr::Kind::Field) return cell(evaluate(e, scope));
    ++depth_;
    const Cell whole = place(e.operands[0], scope);
    --depth_;
    return e.kind == Expr::Kind::Field ? field(e.line, *whole, e.text)
                                       : item(e.line, *whole, number(e.operands[1], scope));
  }

  Value evaluate(const Expr& e, Scope& scope) {
    ++depth_;
    Value result = compute(e, scope);
    --depth_;
    return result;
  }

  Value compute(const Expr& e, Scope& scope) {
    switch (e.kind) {
      case Expr::Kind::Number: return integer(e.number);
      case Expr::Kind::Boolean: return boolean(e.text == "true");
      case Expr::Kind::String: return text(e.text);
      case Expr::Kind::Unary: {
        const std::int64_t operand = number(e.operands[0], scope);
        return e.text == "not" ? boolean(operand == 0) : integer(negate(e.line, operand));
      }
      case Expr::Kind::Binary: return binary(e, scope);
      case Expr::Kind::Call: return program_.routines.contains(e.text) ? call(e, scope) : builtin(e, scope);
      case Expr::Kind::Array:
      case Expr::Kind::Record: return literal(e, scope);
      default: return clone(*place(e, scope));
    }
  }

  Value binary(const Expr& e, Scope& scope) {
    Value left = evaluate(e.operands[0], scope);
    if (e.text == "and") return boolean(left.number != 0 && holds(e.operands[1], scope));
    if (e.text != "or") return operate(e.line, e.text, std::move(left), evaluate(e.operands[1], scope));
    if (left.number != 0 && on(Bug::OrEvaluatesBoth)) evaluate(e.operands[1], scope);
    return boolean(left.number != 0 || holds(e.operands[1], scope));
  }

  Value literal(const Expr& e, Scope& scope) {
    Value result = e.kind == Expr::Kind::Array ? Value{Value::Kind::Array} : zero(e.text);
    for (std::size_t i = 0; i < e.operands.size(); ++i) {
      const Cell slot =
          e.kind == Expr::Kind::Array ? result.items.emplace_back(cell({})) : field(e.line, result, e.labels[i]);
      *slot = evaluate(e.operands[i], scope);
    }
    return result;
  }

  Value builtin(const Expr& e, Scope& scope) {
    const bool inPlace = e.text == "push" || e.text == "pop" || e.text == "len";
    std::vector<Cell> args;
    args.reserve(e.operands.size());
    for (const Expr& operand : e.operands)
      args.push_back(inPlace && args.empty() ? place(operand, scope) : cell(evaluate(operand, scope)));
    return callBuiltin(e.line, e.text, args);
  }

  Value call(const Expr& e, Scope& scope) {
    const Routine& routine = program_.routines.at(e.text);
    Scope frame{on(Bug::DynamicScope) ? &scope : &globals_};
    for (std::size_t i = 0; i < e.operands.size(); ++i) {
      const Member& parameter = routine.parameters[i];
      const Cell argument = place(e.operands[i], scope);
      const bool shared = parameter.byReference || (isArray(parameter.type) && on(Bug::ArrayArgumentAliased));
      frame.variables[parameter.name] = shared ? argument : cell(clone(*argument));
    }
    if (depth_ > kMaxDepth && on(Bug::RecursionCrash)) segfault();
    if (depth_ > kMaxDepth) runtimeError(e.line, "recursion is too deep");
    const Flow flow = statements(routine.body, frame);
    if (routine.result.empty()) return {};
    return flow == Flow::Return ? std::move(returned_) : zero(routine.result);
  }

  const Program& program_;
  Scope globals_;
  Value returned_;
  int depth_ = 0;
};

}  // namespace fern
