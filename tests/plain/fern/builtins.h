// The built-in routines.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "operators.h"

namespace fern {

inline Value parseInteger(int line, const std::string& digits) {
  Value result;
  const char* end = digits.data() + digits.size();
  const auto [stop, problem] = std::from_chars(digits.data(), end, result.number);
  if (problem != std::errc() || stop != end) runtimeError(line, quote(digits) + " is not an integer");
  return result;
}

inline Value slice(int line, const std::string& whole, std::int64_t from, std::int64_t to) {
  if (from < 0 || from > to || to > std::ssize(whole)) runtimeError(line, "slice is out of range");
  return text(whole.substr(from, on(Bug::SliceTakesLength) ? to : to - from));
}

inline Value fill(int line, const Value& element, std::int64_t count) {
  constexpr std::int64_t kMaxCount = 1'000'000;
  if (count < 0 || count > kMaxCount) runtimeError(line, "cannot make an array of length " + std::to_string(count));
  Value result{Value::Kind::Array};
  for (std::int64_t i = 0; i < count; ++i)
    result.items.push_back(cell(on(Bug::FillSharesElements) ? element : clone(element)));
  return result;
}

inline Value pop(int line, Value& array) {
  if (array.items.empty() && on(Bug::PopEmptyCrash)) std::abort();
  if (array.items.empty()) runtimeError(line, "pop from an empty array");
  Value last = clone(*array.items.back());
  array.items.pop_back();
  return last;
}

inline Value callBuiltin(int line, const std::string& name, const std::vector<Cell>& args) {
  if (name == "print" || name == "write") {
    for (std::size_t i = 0; i < args.size(); ++i) std::cout << (i > 0 && name == "print" ? " " : "") << show(*args[i]);
    if (name == "print") std::cout << '\n';
    return {};
  }
  Value& first = *args[0];
  if (name == "len") return integer(length(first));
  if (name == "str") return text(show(first));
  if (name == "parse") return parseInteger(line, first.text);
  if (name == "abs") return integer(first.number < 0 ? negate(line, first.number) : first.number);
  if (name == "min") return integer(std::min(first.number, args[1]->number));
  if (name == "max") return integer(std::max(first.number, args[1]->number));
  if (name == "slice") return slice(line, first.text, args[1]->number, args[2]->number);
  if (name == "fill") return fill(line, first, args[1]->number);
  if (name == "pop") return pop(line, first);
  if (name == "find") {
    const std::size_t at = first.text.find(args[1]->text);
    return integer(at == std::string::npos ? -1 : static_cast<std::int64_t>(at));
  }
  if (name == "ord") {
    if (first.text.size() != 1) runtimeError(line, "ord needs exactly one character");
    return integer(static_cast<unsigned char>(first.text[0]));
  }
  if (name == "chr") {
    if (first.number < 0 || first.number > 255) runtimeError(line, "no character has code " + show(first));
    return text({static_cast<char>(first.number)});
  }
  first.items.push_back(args[1]);  // Only push is left.
  return {};
}

}  // namespace fern
