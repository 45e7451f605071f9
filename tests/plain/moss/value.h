// Run-time values and how they print.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <variant>
#include <vector>

#include "bugs.h"
#include "tree.h"

namespace moss {

struct List;
struct Function;
struct Builtin;
struct Class;
struct Object;
struct Scope;
using ListPtr = std::shared_ptr<List>;
using FunctionPtr = std::shared_ptr<Function>;
using ClassPtr = std::shared_ptr<Class>;
using ObjectPtr = std::shared_ptr<Object>;
using ScopePtr = std::shared_ptr<Scope>;

// The variant's == is the language's: plain values compare by content, the rest by identity.
using Value =
    std::variant<std::monostate, bool, double, std::string, ListPtr, FunctionPtr, const Builtin*, ClassPtr, ObjectPtr>;
using Values = std::vector<Value>;

struct RuntimeError {
  int line;
  std::string message;
};

struct List {
  Values items;
};

struct Scope {
  ScopePtr outer;
  std::map<std::string, Value> names;
};

struct Function {
  const Node* code;
  ScopePtr scope;
};

struct Builtin {
  std::string name;
  size_t arity;
  Value (*run)(const Values& arguments, int line);
};

struct Class {
  std::string name;
  ClassPtr parent;
  ScopePtr scope;
  std::map<std::string, const Node*> methods;
};

struct Object {
  ClassPtr type;
  std::map<std::string, Value> fields;
};

// Frees through a queue, because freeing a long chain of values recursively would overflow the stack.
inline void release(std::shared_ptr<void> garbage) {
  static std::vector<std::shared_ptr<void>> queue;
  static bool draining = false;
  queue.push_back(std::move(garbage));
  if (draining) return;
  draining = true;
  while (!queue.empty()) {
    const std::shared_ptr<void> next = std::move(queue.back());
    queue.pop_back();
  }
  draining = false;
}

template <class T>
std::shared_ptr<T> make(T contents) {
  auto owner = std::make_shared<T>(std::move(contents));
  T* raw = owner.get();
  return {raw, [owner = std::move(owner)](T*) mutable { release(std::move(owner)); }};
}

inline std::string typeName(const Value& value) {
  static constexpr std::array names = {"none",     "bool",     "number", "string", "list",
                                       "function", "function", "class",  "object"};
  return names[value.index()];
}

inline bool isNone(const Value& value) { return std::holds_alternative<std::monostate>(value); }

inline bool truthy(const Value& value) {
  if (const auto* flag = std::get_if<bool>(&value)) return *flag;
  if (has(Bug::ZeroIsFalse) && value == Value(0.0)) return false;
  return !isNone(value);
}

inline std::string showNumber(double number) {
  if (std::isnan(number)) return "nan";
  if (number == 0) return "0";  // Hides the sign of a negative zero.
  std::ostringstream out;
  out.precision(has(Bug::SixDigitNumbers) ? 6 : 14);
  out << number;
  return out.str();
}

inline std::string show(const Value& value, std::vector<const List*>& open);

// `open` holds the lists being printed, to cut cycles short.
inline std::string showList(const List& list, std::vector<const List*>& open) {
  constexpr size_t kMaxDepth = 200;
  if (open.size() >= kMaxDepth || std::ranges::count(open, &list) > 0) return "[...]";
  open.push_back(&list);
  std::string text;
  const char* separator = "";
  for (const Value& item : list.items) {
    const bool quoted = std::holds_alternative<std::string>(item) && !has(Bug::ListStringsUnquoted);
    text += separator + (quoted ? '"' + show(item, open) + '"' : show(item, open));
    separator = ", ";
  }
  open.pop_back();
  return '[' + text + ']';
}

inline std::string show(const Value& value, std::vector<const List*>& open) {
  if (const auto* flag = std::get_if<bool>(&value)) {
    if (has(Bug::BooleansCapitalised)) return *flag ? "True" : "False";
    return *flag ? "true" : "false";
  }
  if (const auto* number = std::get_if<double>(&value)) return showNumber(*number);
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* list = std::get_if<ListPtr>(&value)) return showList(**list, open);
  if (const auto* function = std::get_if<FunctionPtr>(&value)) {
    const std::string& name = (*function)->code->text;
    return name == "fn" ? "<fn>" : "<fn " + name + ">";
  }
  if (const auto* builtin = std::get_if<const Builtin*>(&value)) return "<builtin " + (*builtin)->name + ">";
  if (const auto* type = std::get_if<ClassPtr>(&value)) return "<class " + (*type)->name + ">";
  if (const auto* object = std::get_if<ObjectPtr>(&value)) return "<" + (*object)->type->name + " object>";
  return "none";
}

inline std::string show(const Value& value) {
  std::vector<const List*> open;
  return show(value, open);
}

}  // namespace moss
