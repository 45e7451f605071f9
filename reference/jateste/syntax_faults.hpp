#pragma once

#include <span>
#include <string_view>

#include "reference/jateste/lexer.hpp"

namespace assay::reference::jateste {

/// What a syntax error can say was expected.
namespace expected {
constexpr const char* item = "a statement or declaration";
constexpr const char* item_or_brace = "a statement, a declaration or '}'";
constexpr const char* statement = "a statement";
constexpr const char* expression = "an expression";
constexpr const char* operand = "an operand";
constexpr const char* assertion = "an expression to test";
constexpr const char* name = "a name";
constexpr const char* type = "a type";
constexpr const char* primitive = "int, char, double or string";
constexpr const char* field_or_brace = "a field's type or '}'";
constexpr const char* parameter_or_parenthesis = "a parameter's type or ')'";
constexpr const char* semicolon = "';'";
constexpr const char* body = "'{' or ';'";
constexpr const char* left_parenthesis = "'('";
constexpr const char* left_bracket = "'['";
constexpr const char* left_brace = "'{'";
constexpr const char* right_parenthesis = "')'";
constexpr const char* right_bracket = "']'";
constexpr const char* right_brace = "'}'";
}  // namespace expected

/// Where the parser stopped.
struct Stop {
  std::string_view wanted;      ///< One of the texts above.
  std::span<const Token> rest;  ///< The tokens that it did not read.
  std::size_t after_previous;
  std::string message;
};

/// Names the fault as rule G1 does.
Diagnostic explain(const Stop& stop);

}  // namespace assay::reference::jateste
