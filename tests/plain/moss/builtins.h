// The built-in functions.
#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include "bugs.h"
#include "operators.h"
#include "value.h"

namespace moss::builtins {

template <class T>
const T& argument(const Values& arguments, size_t i, int line) {
  if (const auto* value = std::get_if<T>(&arguments[i])) return *value;
  throw RuntimeError{line, "Argument " + std::to_string(i + 1) + " must be a " + typeName(T{}) + ", not " +
                               typeName(arguments[i]) + "."};
}

inline Value len(const Values& arguments, int line) {
  if (const auto* text = std::get_if<std::string>(&arguments[0])) return static_cast<double>(text->size());
  if (const auto* list = std::get_if<ListPtr>(&arguments[0])) return static_cast<double>((*list)->items.size());
  throw RuntimeError{line, "Cannot take the length of " + typeName(arguments[0]) + "."};
}

inline Value str(const Values& arguments, int /*line*/) { return show(arguments[0]); }
inline Value type(const Values& arguments, int /*line*/) { return typeName(arguments[0]); }
inline Value floor(const Values& arguments, int line) { return std::floor(argument<double>(arguments, 0, line)); }
inline Value abs(const Values& arguments, int line) { return std::fabs(argument<double>(arguments, 0, line)); }

inline Value num(const Values& arguments, int line) {
  const auto& text = argument<std::string>(arguments, 0, line);
  const char* end = text.data() + text.size();
  double number = 0;
  const auto result = std::from_chars(text.data(), end, number);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(number)) return {};
  return number;
}

inline Value push(const Values& arguments, int line) {
  argument<ListPtr>(arguments, 0, line)->items.push_back(arguments[1]);
  return {};
}

inline Value pop(const Values& arguments, int line) {
  Values& items = argument<ListPtr>(arguments, 0, line)->items;
  if (items.empty()) {
    if (has(Bug::PopEmptyCrashes)) std::abort();
    throw RuntimeError{line, "Cannot pop an empty list."};
  }
  Value last = std::move(items.back());
  items.pop_back();
  return last;
}

inline Value range(const Values& arguments, int line) {
  constexpr int kLongest = 10'000'000;
  const double from = argument<double>(arguments, 0, line);
  const double count = argument<double>(arguments, 1, line) - from + (has(Bug::RangeIncludesEnd) ? 1 : 0);
  if (count > kLongest) throw RuntimeError{line, "Range is too long."};
  Values items;
  for (int i = 0; i < count; ++i) items.emplace_back(from + i);
  return make(List{std::move(items)});
}

// Bounds outside the sequence are clamped.
inline Value slice(const Values& arguments, int line) {
  const double size = std::get<double>(len(arguments, line));
  const double from = std::clamp(wholeIndex(arguments[1], line), 0.0, size);
  const double to = std::clamp(wholeIndex(arguments[2], line) + (has(Bug::SliceEndIsLength) ? from : 0), from, size);
  const auto cut = [&]<class T>(const T& whole) {
    return T(whole.begin() + static_cast<std::ptrdiff_t>(from), whole.begin() + static_cast<std::ptrdiff_t>(to));
  };
  if (const auto* text = std::get_if<std::string>(&arguments[0])) return cut(*text);
  return make(List{cut(std::get<ListPtr>(arguments[0])->items)});
}

inline Value join(const Values& arguments, int line) {
  const Values& items = argument<ListPtr>(arguments, 0, line)->items;
  const auto& separator = argument<std::string>(arguments, 1, line);
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += separator;
    text += show(items[i]);
  }
  return text;
}

inline Value split(const Values& arguments, int line) {
  const auto& text = argument<std::string>(arguments, 0, line);
  const auto& separator = argument<std::string>(arguments, 1, line);
  if (separator.empty()) throw RuntimeError{line, "The separator must not be empty."};
  Values parts;
  for (size_t from = 0; from <= text.size();) {
    const size_t to = std::min(text.find(separator, from), text.size());
    parts.emplace_back(text.substr(from, to - from));
    from = to + separator.size();
  }
  return make(List{std::move(parts)});
}

inline const std::vector<Builtin>& all() {
  static const std::vector<Builtin> table = {
      {"abs", 1, abs},     {"floor", 1, floor}, {"join", 2, join}, {"len", 1, len},
      {"num", 1, num},     {"pop", 1, pop},     {"push", 2, push}, {"range", 2, range},
      {"slice", 3, slice}, {"split", 2, split}, {"str", 1, str},   {"type", 1, type},
  };
  return table;
}

}  // namespace moss::builtins
