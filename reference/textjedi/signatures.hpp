#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "reference/core/text.hpp"
#include "reference/core/trace.hpp"

namespace assay::reference::textjedi {

/// Unknown belongs to a value whose fault is already reported. It fits anywhere, so that no second report follows.
enum class Type { Unknown, Integer, Text };

/// The seven functions, then the operators on each type.
enum class Operation { Size, Subs, Locate, Insert, Override, AsString, AsText, Add, Subtract, Join, Remove };

struct Signature {
  std::string_view name;
  Operation operation;
  std::array<Type, 3> parameters;
  Type result;
  Obligation wrong_type;
};

// clang-format off
constexpr std::array<Signature, 7> signatures{{
    {"size",     Operation::Size,     {Type::Text},                               Type::Integer, "F1.wrong-type"},
    {"subs",     Operation::Subs,     {Type::Text, Type::Integer, Type::Integer}, Type::Text,    "F2.wrong-type"},
    {"locate",   Operation::Locate,   {Type::Text, Type::Text, Type::Integer},    Type::Integer, "F3.wrong-type"},
    {"insert",   Operation::Insert,   {Type::Text, Type::Integer, Type::Text},    Type::Text,    "F4.wrong-type"},
    {"override", Operation::Override, {Type::Text, Type::Integer, Type::Text},    Type::Text,    "F5.wrong-type"},
    {"asString", Operation::AsString, {Type::Integer},                            Type::Text,    "F6.wrong-type"},
    {"asText",   Operation::AsText,   {Type::Text},                               Type::Integer, "F7.wrong-type"},
}};
// clang-format on

/// `function` is a function's keyword, in any case.
inline const Signature& signature_of(std::string_view function) {
  return *std::ranges::find_if(signatures,
                               [&](const Signature& each) { return equal_ignoring_case(each.name, function); });
}

/// `keyword` is `int` or `text`, in any case.
inline Type type_named(std::string_view keyword) {
  return equal_ignoring_case(keyword, "int") ? Type::Integer : Type::Text;
}

}  // namespace assay::reference::textjedi
