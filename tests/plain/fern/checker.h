// Finds name and type errors before anything runs.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "error.h"
#include "syntax.h"

namespace fern {

class Checker {
 public:
  explicit Checker(const Program& program) : program_(program) {}

  void check() { block(program_.main); }

 private:
  struct Variable {
    Type type;
    bool constant;
  };

  // Parameter types, then the result. "?" is any type and "T" an element type.
  using Signature = std::vector<Type>;

  static const std::map<std::string, Signature>& builtins() {
    static const std::map<std::string, Signature> table = {
        {"print", {""}},
        {"write", {""}},
        {"len", {"array or string", "int"}},
        {"str", {"?", "string"}},
        {"parse", {"string", "int"}},
        {"abs", {"int", "int"}},
        {"min", {"int", "int", "int"}},
        {"max", {"int", "int", "int"}},
        {"ord", {"string", "int"}},
        {"chr", {"int", "string"}},
        {"slice", {"string", "int", "int", "string"}},
        {"find", {"string", "string", "int"}},
        {"fill", {"?", "int", "array of T"}},
        {"push", {"array", "T", ""}},
        {"pop", {"array", "T"}},
    };
    return table;
  }

  // The literal [] has type "array of ?", which fits any array.
  static bool fits(const Type& actual, const Type& wanted) {
    if (isArray(actual) && isArray(wanted)) return fits(elementOf(actual), elementOf(wanted));
    return actual == wanted || actual == "?";
  }

  static void require(int line, const Type& actual, const Type& wanted, const std::string& what) {
    if (!fits(actual, wanted)) typeError(line, what + " must be " + wanted + ", not " + actual);
  }

  void require(const Expr& e, const Type& wanted, const std::string& what) { require(e.line, typeOf(e), wanted, what); }

  void declare(int line, const std::string& name, const Variable& variable) {
    const bool twice = scopes_.back().contains(name) && !on(Bug::RedeclarationAllowed);
    const bool hides = on(Bug::GlobalShadowingRefused) && routine_ != nullptr && scopes_.front().contains(name);
    if (twice || hides) typeError(line, quote(name) + " is already declared");
    scopes_.back()[name] = variable;
  }

  const Variable& lookUp(const Expr& e) const {
    for (std::size_t i = scopes_.size(); i-- > 0;) {
      if (scopes_[i].contains(e.text)) return scopes_[i].at(e.text);
    }
    typeError(e.line, "unknown variable " + quote(e.text));
  }

  void requireWritable(const Expr& e) {
    if (e.kind == Expr::Kind::Index || e.kind == Expr::Kind::Field) {
      if (typeOf(e.operands[0]) == "string") typeError(e.line, "cannot change part of a string");
      if (!on(Bug::ConstantPartsWritable)) requireWritable(e.operands[0]);
    } else if (e.kind != Expr::Kind::Name) {
      typeError(e.line, "only a variable can be changed");
    } else if (lookUp(e).constant) {
      typeError(e.line, "cannot change constant " + quote(e.text));
    }
  }

  void statements(const Block& body) {
    for (const Stmt& s : body) statement(s);
  }

  void block(const Block& body) {
    scopes_.emplace_back();
    statements(body);
    scopes_.pop_back();
  }

  void loopBody(const Stmt& s, const Type& counter = "") {
    scopes_.emplace_back();
    if (!counter.empty()) declare(s.line, s.name, {counter, true});
    ++loops_;
    statements(s.blocks[0]);
    --loops_;
    scopes_.pop_back();
  }

  void loopCondition(const Expr& e) {
    const Type type = typeOf(e);
    if (!on(Bug::LoopConditionUnchecked)) require(e.line, type, "bool", "condition");
  }

  void statement(const Stmt& s) {
    switch (s.kind) {
      case Stmt::Kind::Var:
      case Stmt::Kind::Const: declaration(s); break;
      case Stmt::Kind::Assign:
        require(s.exprs[1], typeOf(s.exprs[0]), "assigned value");
        requireWritable(s.exprs[0]);
        break;
      case Stmt::Kind::Call: call(s.exprs[0]); break;
      case Stmt::Kind::If:
        for (std::size_t i = 0; i < s.blocks.size(); ++i) {
          if (i < s.exprs.size()) require(s.exprs[i], "bool", "condition");
          block(s.blocks[i]);
        }
        break;
      case Stmt::Kind::While:
        loopCondition(s.exprs[0]);
        loopBody(s);
        break;
      case Stmt::Kind::Repeat:
        loopBody(s);
        loopCondition(s.exprs[0]);
        break;
      case Stmt::Kind::For:
        for (const Expr& e : s.exprs) require(e, "int", "loop range");
        loopBody(s, "int");
        break;
      case Stmt::Kind::ForIn: loopBody(s, itemType(s.exprs[0], "loop over")); break;
      case Stmt::Kind::Break:
      case Stmt::Kind::Continue:
        if (loops_ == 0)
          syntaxError(s.line, quote(s.kind == Stmt::Kind::Break ? "break" : "continue") + " outside a loop");
        break;
      case Stmt::Kind::Return: returnStatement(s); break;
      case Stmt::Kind::Routine: routine(s); break;
    }
  }

  void declaration(const Stmt& s) {
    const Type type = s.type.empty() ? typeOf(s.exprs[0]) : s.type;
    if (type.ends_with('?')) typeError(s.line, "cannot infer the type of " + quote(s.name));
    if (!s.type.empty() && !s.exprs.empty()) require(s.exprs[0], type, "value of " + quote(s.name));
    declare(s.line, s.name, {type, s.kind == Stmt::Kind::Const});
  }

  void returnStatement(const Stmt& s) {
    if (routine_ == nullptr) syntaxError(s.line, "'return' outside a routine");
    if (routine_->result.empty()) {
      if (!s.exprs.empty()) typeError(s.line, "a procedure cannot return a value");
    } else {
      if (s.exprs.empty()) typeError(s.line, "a function must return a value");
      require(s.exprs[0], routine_->result, "returned value");
    }
  }

  static bool alwaysReturns(const Block& body) {
    return std::ranges::any_of(body, [](const Stmt& s) {
      if (s.kind != Stmt::Kind::If || on(Bug::FinalIfRefused)) return s.kind == Stmt::Kind::Return;
      return s.blocks.size() > s.exprs.size() && std::ranges::all_of(s.blocks, alwaysReturns);
    });
  }

  void routine(const Stmt& s) {
    if (builtins().contains(s.name)) typeError(s.line, quote(s.name) + " is a built-in");
    routine_ = &program_.routines.at(s.name);
    scopes_.emplace_back();
    for (const Member& p : routine_->parameters) declare(p.line, p.name, {p.type, false});
    statements(routine_->body);
    if (!routine_->result.empty() && !on(Bug::MissingReturnUnchecked) && !alwaysReturns(routine_->body)) {
      typeError(s.line, quote(s.name) + " may end without returning a value");
    }
    scopes_.pop_back();
    routine_ = nullptr;
  }

  Type typeOf(const Expr& e) {
    switch (e.kind) {
      case Expr::Kind::Number: return "int";
      case Expr::Kind::Boolean: return "bool";
      case Expr::Kind::String: return "string";
      case Expr::Kind::Name: return lookUp(e).type;
      case Expr::Kind::Unary: {
        Type type = e.text == "not" ? "bool" : "int";
        require(e.operands[0], type, "operand of " + quote(e.text));
        return type;
      }
      case Expr::Kind::Binary: return binary(e);
      case Expr::Kind::Index: {
        Type type = itemType(e.operands[0], "index");
        require(e.operands[1], "int", "index");
        return type;
      }
      case Expr::Kind::Field: return fieldType(e.line, typeOf(e.operands[0]), e.text);
      case Expr::Kind::Array: return arrayLiteral(e);
      case Expr::Kind::Record: return recordLiteral(e);
      case Expr::Kind::Call: break;
    }
    Type result = call(e);
    if (result.empty()) typeError(e.line, "procedure " + quote(e.text) + " has no value");
    return result;
  }

  Type itemType(const Expr& e, const std::string& verb) {
    const Type type = typeOf(e);
    if (type == "string") return "string";
    if (!isArray(type) || elementOf(type) == "?") typeError(e.line, "cannot " + verb + " " + type);
    return elementOf(type);
  }

  Type fieldType(int line, const Type& record, const std::string& name) const {
    if (program_.records.contains(record)) {
      for (const Member& field : program_.records.at(record)) {
        if (field.name == name) return field.type;
      }
      if (on(Bug::UnknownFieldCrash)) segfault();
    }
    typeError(line, record + " has no field " + quote(name));
  }

  Type binary(const Expr& e) {
    static const std::map<std::string, std::string> verbs = {
        {"+", "add"},      {"-", "subtract"},     {"*", "multiply"},  {"/", "divide"},
        {"mod", "divide"}, {"^", "exponentiate"}, {"and", "combine"}, {"or", "combine"}};
    Type left = typeOf(e.operands[0]);
    Type right = typeOf(e.operands[1]);
    const std::string& op = e.text;
    Type common = fits(left, right) ? right : left;
    if (fits(left, common) && fits(right, common)) {
      if (op == "=" || op == "<>") return "bool";
      if (op == "and" || op == "or") {
        if (common == "bool") return "bool";
      } else if (!verbs.contains(op)) {
        if (common == "int" || (common == "string" && !on(Bug::NoStringOrdering))) return "bool";
      } else if (common == "int" || (op == "+" && (common == "string" || isArray(common)))) {
        return common;
      }
    }
    if (on(Bug::OperandTypesSwapped)) left.swap(right);
    typeError(e.line, "cannot " + (verbs.contains(op) ? verbs.at(op) : "compare") + " " + left + " and " + right);
  }

  Type arrayLiteral(const Expr& e) {
    Type element = "?";
    for (const Expr& item : e.operands) {
      const Type type = typeOf(item);
      if (fits(element, type)) element = type;
      require(item.line, type, element, "array element");
    }
    return arrayOf(element);
  }

  Type recordLiteral(const Expr& e) {
    if (!program_.records.contains(e.text)) typeError(e.line, "unknown type " + quote(e.text));
    std::set<std::string> given;
    for (std::size_t i = 0; i < e.labels.size(); ++i) {
      if (!given.insert(e.labels[i]).second) typeError(e.line, "duplicate field " + quote(e.labels[i]));
      require(e.operands[i], fieldType(e.line, e.text, e.labels[i]), "field " + quote(e.labels[i]));
    }
    for (const Member& field : program_.records.at(e.text)) {
      if (!given.contains(field.name)) typeError(e.line, "missing field " + quote(field.name));
    }
    return e.text;
  }

  static void requireCount(const Expr& e, std::size_t count) {
    if (e.operands.size() == count) return;
    typeError(e.line, quote(e.text) + " takes " + std::to_string(count) + (count == 1 ? " argument" : " arguments") +
                          ", not " + std::to_string(e.operands.size()));
  }

  static std::string argumentName(const Expr& e, std::size_t i) {
    return "argument " + std::to_string(i + 1) + " of " + quote(e.text);
  }

  Type call(const Expr& e) {
    if (builtins().contains(e.text)) return builtinCall(e);
    if (!program_.routines.contains(e.text)) typeError(e.line, "unknown routine " + quote(e.text));
    const Routine& callee = program_.routines.at(e.text);
    requireCount(e, callee.parameters.size());
    for (std::size_t i = 0; i < e.operands.size(); ++i) {
      const Type type = typeOf(e.operands[i]);
      if (i == 0 || !on(Bug::LaterArgumentsUnchecked))
        require(e.line, type, callee.parameters[i].type, argumentName(e, i));
      if (callee.parameters[i].byReference) requireWritable(e.operands[i]);
    }
    return callee.result;
  }

  Type builtinCall(const Expr& e) {
    std::vector<Type> types;
    types.reserve(e.operands.size());
    for (const Expr& argument : e.operands) types.push_back(typeOf(argument));
    if (e.text == "print" || e.text == "write") return "";
    const Signature& signature = builtins().at(e.text);
    requireCount(e, signature.size() - 1);
    for (std::size_t i = 0; i < types.size(); ++i) {
      const Type wanted = signature[i] == "T" ? elementOf(types[0]) : signature[i];
      if (wanted == "?" || (wanted == "array" && isArray(types[i]))) continue;
      if (wanted == "array or string" && (isArray(types[i]) || types[i] == "string")) continue;
      require(e.line, types[i], wanted, argumentName(e, i));
    }
    if (e.text == "push" || e.text == "pop") requireWritable(e.operands[0]);
    if (e.text == "fill") return arrayOf(types[0]);
    return signature.back() == "T" ? elementOf(types[0]) : signature.back();
  }

  const Program& program_;
  std::vector<std::map<std::string, Variable>> scopes_;
  const Routine* routine_ = nullptr;
  int loops_ = 0;
};

}  // namespace fern
