// Runs a syntax tree.
#pragma once

#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include "bugs.h"
#include "builtins.h"
#include "operators.h"
#include "tree.h"
#include "value.h"

namespace moss {

class Interpreter {
 public:
  void run(const std::vector<const Node*>& program) {
    for (const Builtin& builtin : builtins::all()) globals_->names[builtin.name] = &builtin;
    executeAll(program, globals_);
  }

 private:
  // Counts nested nodes, not calls, since those are what use the native stack.
  static constexpr int kMaxDepth = 3000;

  enum class Flow { Next, Break, Continue, Return };

  class Nested {
   public:
    Nested(int& depth, int line) : depth_(depth) {
      if (++depth_ <= kMaxDepth) return;
      if (has(Bug::RecursionCrashes)) segfault();
      throw RuntimeError{line, "Recursion is too deep."};
    }
    ~Nested() { --depth_; }

   private:
    int& depth_;
  };

  static ScopePtr inside(const ScopePtr& outer) { return make(Scope{outer, {}}); }

  Flow executeAll(const std::vector<const Node*>& statements, const ScopePtr& scope) {
    for (const Node* statement : statements) {
      if (const Flow flow = execute(*statement, scope); flow != Flow::Next) return flow;
    }
    return Flow::Next;
  }

  Flow execute(const Node& node, const ScopePtr& scope) {
    const Nested nested(depth_, node.line);
    switch (node.kind) {
      case Kind::Say: say(node, scope); break;
      case Kind::Let: scope->names.insert_or_assign(node.text, valueOrNone(node.children[0], scope)); break;
      case Kind::Class: declareClass(node, scope); break;
      case Kind::Block: return executeAll(node.children, inside(scope));
      case Kind::If: {
        const Node* branch = node.children[truthy(evaluate(node[0], scope)) ? 1 : 2];
        return branch ? execute(*branch, scope) : Flow::Next;
      }
      case Kind::Loop: return loop(node, inside(scope));
      case Kind::ForIn: return forIn(node, scope);
      case Kind::Break: return Flow::Break;
      case Kind::Continue: return Flow::Continue;
      case Kind::Return: returned_ = valueOrNone(node.children[0], scope); return Flow::Return;
      default: evaluate(node, scope);
    }
    return Flow::Next;
  }

  void say(const Node& node, const ScopePtr& scope) {
    std::string text;
    for (const Value& value : evaluateFrom(0, node, scope)) text += show(value) + ' ';
    text.back() = '\n';
    std::cout << text << std::flush;
  }

  Flow loop(const Node& node, const ScopePtr& scope) {
    if (node.children[0]) execute(node[0], scope);
    while (!node.children[1] || truthy(evaluate(node[1], scope))) {
      const Flow flow = execute(node[3], scope);
      if (flow == Flow::Break) break;
      if (flow == Flow::Return) {
        if (has(Bug::ReturnInLoopDropsValue)) returned_ = {};
        return flow;
      }
      if (flow == Flow::Continue && has(Bug::ContinueSkipsStep)) continue;
      valueOrNone(node.children[2], scope);
    }
    return Flow::Next;
  }

  // Walks a copy, so the body may change the list.
  Flow forIn(const Node& node, const ScopePtr& outer) {
    ScopePtr scope = inside(outer);
    const Value sequence = evaluate(node[0], scope);
    Values items;
    if (const auto* list = std::get_if<ListPtr>(&sequence)) {
      items = (*list)->items;
    } else if (const auto* text = std::get_if<std::string>(&sequence)) {
      for (const char letter : *text) items.emplace_back(std::string(1, letter));
    } else {
      throw RuntimeError{node.line, "Cannot loop over " + typeName(sequence) + "."};
    }
    for (const Value& item : items) {
      if (!has(Bug::LoopVariableShared)) scope = inside(outer);
      scope->names[node.text] = item;
      const Flow flow = execute(node[1], scope);
      if (flow == Flow::Break) break;
      if (flow == Flow::Return) return flow;
    }
    return Flow::Next;
  }

  void declareClass(const Node& node, const ScopePtr& scope) {
    Class type{node.text, nullptr, scope, {}};
    if (node.children[0]) {
      const Value parent = evaluate(node[0], scope);
      if (!std::holds_alternative<ClassPtr>(parent))
        throw RuntimeError{node.line, "A parent must be a class, not " + typeName(parent) + "."};
      type.parent = std::get<ClassPtr>(parent);
    }
    for (size_t i = 1; i < node.children.size(); ++i) type.methods[node[i].text] = &node[i];
    scope->names[node.text] = make(std::move(type));
  }

  Value valueOrNone(const Node* node, const ScopePtr& scope) { return node ? evaluate(*node, scope) : Value(); }

  Values evaluateFrom(size_t first, const Node& node, const ScopePtr& scope) {
    Values values(node.children.size() - first);
    const bool backwards = node.kind == Kind::Call && has(Bug::ArgumentsRightToLeft);
    for (size_t i = 0; i < values.size(); ++i) {
      const size_t at = backwards ? values.size() - 1 - i : i;
      values[at] = evaluate(node[first + at], scope);
    }
    return values;
  }

  Value evaluate(const Node& node, const ScopePtr& scope) {
    const Nested nested(depth_, node.line);
    switch (node.kind) {
      case Kind::Number: return node.number;
      case Kind::String: return node.text;
      case Kind::True: return true;
      case Kind::False: return false;
      case Kind::Variable: return slot(node, scope);
      case Kind::List: return make(List{evaluateFrom(0, node, scope)});
      case Kind::Function: return make(Function{&node, scope});
      case Kind::Unary: return unary(node, evaluate(node[0], scope));
      case Kind::And:
      case Kind::Or: return logical(node, scope);
      case Kind::Conditional: return evaluate(node[truthy(evaluate(node[0], scope)) ? 1 : 2], scope);
      case Kind::Assign: return assign(node, scope);
      case Kind::Member: return member(objectOf(node, scope), node);
      case Kind::Base: return baseMethod(node, scope);
      case Kind::Binary:
      case Kind::Index: {
        const Value left = evaluate(node[0], scope);
        const Value right = evaluate(node[1], scope);
        return node.kind == Kind::Index ? element(left, right, node.line) : operate(node.text, left, right, node.line);
      }
      case Kind::Call: {
        const Value callee = evaluate(node[0], scope);
        return call(callee, evaluateFrom(1, node, scope), node.line);
      }
      default: return {};
    }
  }

  Value& slot(const Node& variable, const ScopePtr& scope) {
    Scope* home = scope.get();
    if (has(Bug::NamesBoundLate)) {
      while (home->outer && !home->names.contains(variable.text)) home = home->outer.get();
    } else if (variable.hops == kGlobal) {
      home = globals_.get();
    } else {
      for (int i = 0; i < variable.hops; ++i) home = home->outer.get();
    }
    const auto found = home->names.find(variable.text);
    if (found == home->names.end()) throw RuntimeError{variable.line, "Unknown name '" + variable.text + "'."};
    return found->second;
  }

  static Value unary(const Node& node, const Value& operand) {
    if (node.text == "!") return !truthy(operand);
    if (const auto* number = std::get_if<double>(&operand)) return -*number;
    throw RuntimeError{node.line, "Cannot negate " + typeName(operand) + "."};
  }

  Value logical(const Node& node, const ScopePtr& scope) {
    const bool isOr = node.kind == Kind::Or;
    Value result = evaluate(node[0], scope);
    if (truthy(result) != isOr) {
      result = evaluate(node[1], scope);
    } else if (!isOr && has(Bug::AndIsEager)) {
      evaluate(node[1], scope);
    }
    if (isOr && has(Bug::OrGivesBoolean)) return truthy(result);
    return result;
  }

  // The value an assignment stores. `old` is read only by the compound forms.
  template <class Read>
  Value assigned(const Node& node, const ScopePtr& scope, const Read& old) {
    if (node.text == "=") return evaluate(node[1], scope);
    std::string op = node.text.substr(0, 1);
    if (op == "-" && node[0].kind != Kind::Variable && has(Bug::MemberMinusAssignAdds)) op[0] = '+';
    const Value left = old();
    return operate(op, left, evaluate(node[1], scope), node.line);
  }

  Value assign(const Node& node, const ScopePtr& scope) {
    const Node& target = node[0];
    if (target.kind == Kind::Variable) {
      Value value = assigned(node, scope, [&] { return slot(target, scope); });
      if (target.captured && has(Bug::CapturedWriteLost)) return value;
      return slot(target, scope) = value;
    }
    if (target.kind == Kind::Member) {
      const ObjectPtr object = objectOf(target, scope);
      const Value value = assigned(node, scope, [&] { return member(object, target); });
      return object->fields[target.text] = value;
    }
    const Value container = evaluate(target[0], scope);
    const Value index = evaluate(target[1], scope);
    const auto* list = std::get_if<ListPtr>(&container);
    if (!list) throw RuntimeError{target.line, "Cannot store into " + typeName(container) + "."};
    const Value value = assigned(node, scope, [&] { return element(container, index, target.line); });
    return (*list)->items[position(index, (*list)->items.size(), target.line)] = value;
  }

  ObjectPtr objectOf(const Node& access, const ScopePtr& scope) {
    const Value value = evaluate(access[0], scope);
    if (const auto* object = std::get_if<ObjectPtr>(&value)) return *object;
    if (isNone(value) && has(Bug::NoneMemberCrashes)) segfault();
    throw RuntimeError{access.line, "Cannot use a member of " + typeName(value) + "."};
  }

  // The method bound to the object, or null.
  static FunctionPtr method(const Class* type, const std::string& name, const ObjectPtr& object) {
    for (int level = 0; type; type = type->parent.get(), ++level) {
      if (level > 1 && has(Bug::InheritsOneLevel)) break;
      const auto found = type->methods.find(name);
      if (found == type->methods.end()) continue;
      const ScopePtr scope = inside(type->scope);
      scope->names["self"] = object;
      if (type->parent) scope->names["base"] = type->parent;
      return make(Function{found->second, scope});
    }
    return nullptr;
  }

  static Value member(const ObjectPtr& object, const Node& access) {
    if (const auto found = object->fields.find(access.text); found != object->fields.end()) return found->second;
    if (FunctionPtr bound = method(object->type.get(), access.text, object)) return bound;
    if (has(Bug::MissingMemberIsNone)) return {};
    throw RuntimeError{access.line, object->type->name + " has no member '" + access.text + "'."};
  }

  Value baseMethod(const Node& node, const ScopePtr& scope) {
    const auto parent = std::get<ClassPtr>(slot(node[0], scope));
    if (FunctionPtr bound = method(parent.get(), node.text, std::get<ObjectPtr>(slot(node[1], scope)))) return bound;
    throw RuntimeError{node.line, parent->name + " has no method '" + node.text + "'."};
  }

  static void checkArity(size_t wanted, size_t got, int line) {
    if (wanted == got) return;
    throw RuntimeError{
        line, "Wrong number of arguments: wanted " + std::to_string(wanted) + ", got " + std::to_string(got) + "."};
  }

  Value call(const Value& callee, const Values& arguments, int line) {
    if (const auto* function = std::get_if<FunctionPtr>(&callee)) return invoke(**function, arguments, line);
    if (const auto* type = std::get_if<ClassPtr>(&callee)) return construct(*type, arguments, line);
    const auto* builtin = std::get_if<const Builtin*>(&callee);
    if (!builtin) throw RuntimeError{line, "Cannot call " + typeName(callee) + "."};
    checkArity((*builtin)->arity, arguments.size(), line);
    return (*builtin)->run(arguments, line);
  }

  Value invoke(const Function& function, const Values& arguments, int line) {
    const auto& parameters = function.code->parameters;
    if (arguments.size() < parameters.size() || !has(Bug::ExtraArgumentsIgnored))
      checkArity(parameters.size(), arguments.size(), line);
    const ScopePtr scope = inside(function.scope);
    for (size_t i = 0; i < parameters.size(); ++i) scope->names[parameters[i]] = arguments[i];
    if (executeAll(function.code->children, scope) != Flow::Return) return {};
    return std::exchange(returned_, {});
  }

  Value construct(const ClassPtr& type, const Values& arguments, int line) {
    ObjectPtr object = make(Object{type, {}});
    const bool skipped = has(Bug::SetupNotInherited) && !type->methods.contains("setup");
    if (const FunctionPtr setup = method(type.get(), "setup", object); setup && !skipped) {
      invoke(*setup, arguments, line);
    } else {
      checkArity(0, arguments.size(), line);
    }
    return object;
  }

  ScopePtr globals_ = inside(nullptr);
  Value returned_;
  int depth_ = 0;
};

}  // namespace moss
