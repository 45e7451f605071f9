// Binary operators and indexing.
#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "bugs.h"
#include "value.h"

namespace moss {

template <class T>
std::optional<bool> compare(const std::string& op, const T& a, const T& b) {
  if (op == "<") return a < b;
  if (op == "<=") return has(Bug::LessEqualStrict) ? a < b : a <= b;
  if (op == ">") return a > b;
  if (op == ">=") return a >= b;
  return std::nullopt;
}

inline Value arithmetic(const std::string& op, double a, double b, int line) {
  if (const auto order = compare(op, a, b)) return *order;
  if (op == "+") return a + b;
  if (op == "-") return a - b;
  if (op == "*") return a * b;
  if (op == "**") return std::pow(a, b);
  if (b == 0 && !has(Bug::DivideByZeroUnchecked)) throw RuntimeError{line, "Division by zero."};
  if (op == "/") return a / b;
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) && !has(Bug::ModuloTruncates) ? rest + b : rest;
}

inline Value concatenate(const ListPtr& a, const ListPtr& b) {
  Values items = a->items;
  items.insert(items.end(), b->items.begin(), b->items.end());
  if (!has(Bug::ConcatChangesLeft)) return make(List{std::move(items)});
  a->items = std::move(items);
  return a;
}

inline Value operate(const std::string& op, const Value& left, const Value& right, int line) {
  if (op == "==") return left == right;
  if (op == "!=") return left != right;
  if (left.index() == right.index()) {
    if (const auto* a = std::get_if<double>(&left)) return arithmetic(op, *a, std::get<double>(right), line);
    if (const auto* a = std::get_if<ListPtr>(&left); a && op == "+") return concatenate(*a, std::get<ListPtr>(right));
    if (const auto* a = std::get_if<std::string>(&left)) {
      const auto& b = std::get<std::string>(right);
      if (op == "+") return *a + b;
      const bool byLength = has(Bug::StringsOrderByLength) && a->size() != b.size();
      if (const auto order = byLength ? compare(op, a->size(), b.size()) : compare(op, *a, b)) return *order;
    }
  }
  throw RuntimeError{line, "Cannot apply '" + op + "' to " + typeName(left) + " and " + typeName(right) + "."};
}

inline double wholeIndex(const Value& index, int line) {
  const auto* number = std::get_if<double>(&index);
  if (!number || *number != std::floor(*number)) throw RuntimeError{line, "An index must be a whole number."};
  return *number;
}

// Negative indexes count from the end.
inline size_t position(const Value& index, size_t size, int line) {
  const auto length = static_cast<double>(size);
  double at = wholeIndex(index, line);
  if (at < 0) at += has(Bug::NegativeIndexOffByOne) ? length - 1 : length;
  if (at < 0 || at >= length) throw RuntimeError{line, "Index " + show(index) + " is out of range."};
  return static_cast<size_t>(at);
}

inline Value element(const Value& container, const Value& index, int line) {
  if (const auto* list = std::get_if<ListPtr>(&container))
    return (*list)->items[position(index, (*list)->items.size(), line)];
  if (const auto* text = std::get_if<std::string>(&container))
    return text->substr(position(index, text->size(), line), 1);
  throw RuntimeError{line, "Cannot index " + typeName(container) + "."};
}

}  // namespace moss
