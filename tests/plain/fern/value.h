// Run-time values: how they are copied, compared and shown.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "bugs.h"
#include "syntax.h"

namespace fern {

struct Value;

// Shared, so that a var parameter stays valid when the array it came from shrinks.
using Cell = std::shared_ptr<Value>;

// Not a variant, so that a program let through by a missing check still runs predictably.
struct Value {
  enum class Kind { Int, Bool, String, Array, Record };
  Kind kind = Kind::Int;
  std::int64_t number = 0;
  std::string text{};  // The string, or a record's type.
  std::vector<Cell> items{};
  const std::vector<Member>* fields = nullptr;
};

inline Value integer(std::int64_t number) { return {Value::Kind::Int, number}; }
inline Value boolean(bool truth) { return {Value::Kind::Bool, truth ? 1 : 0}; }
inline Value text(std::string characters) { return {Value::Kind::String, 0, std::move(characters)}; }
inline Cell cell(Value value) { return std::make_shared<Value>(std::move(value)); }

inline std::int64_t length(const Value& v) {
  return v.kind == Value::Kind::String ? std::ssize(v.text) : std::ssize(v.items);
}

inline Value clone(Value value) {
  for (Cell& item : value.items) item = cell(clone(*item));
  return value;
}

inline bool equal(const Value& a, const Value& b) {
  if (a.number != b.number || a.text != b.text) return false;
  if (a.items.size() != b.items.size() && !on(Bug::ArrayEqualityByPrefix)) return false;
  for (std::size_t i = 0; i < std::min(a.items.size(), b.items.size()); ++i) {
    if (!equal(*a.items[i], *b.items[i])) return false;
  }
  return true;
}

inline std::string show(const Value& v, bool inner = false) {
  if (v.kind == Value::Kind::Int) return std::to_string(v.number);
  if (v.kind == Value::Kind::Bool) {
    if (on(Bug::BooleansCapitalised)) return v.number != 0 ? "True" : "False";
    return v.number != 0 ? "true" : "false";
  }
  if (v.kind == Value::Kind::String) return inner && !on(Bug::InnerStringsUnquoted) ? '"' + v.text + '"' : v.text;
  std::string parts;
  for (std::size_t i = 0; i < v.items.size(); ++i) {
    if (i > 0) parts += ", ";
    if (v.fields != nullptr && i < v.fields->size()) parts += (*v.fields)[i].name + ": ";
    parts += show(*v.items[i], true);
  }
  return v.kind == Value::Kind::Array ? "[" + parts + "]" : v.text + "{" + parts + "}";
}

}  // namespace fern
