#pragma once

#include <initializer_list>

#include "reference/textjedi/generator/script.hpp"

// Each function here may add statements to the script, to put a value in a variable.
namespace assay::generation::textjedi {

/// Mostly from a few letters, so that parts recur and overlap.
std::string any_characters(Script& script);

std::uint32_t any_number(Random& random);

/// A variable or a constant.
Value any_value(Script& script, bool is_text);

/// An operator or a function, applied so that no error follows.
Value any_computation(Script& script);

/// These write the words, and leave the value to the caller.
Value call(Script& script, std::string_view function, bool gives_text, std::initializer_list<Value> arguments);
Value operation(Script& script, const Value& left, const char* sign, const Value& right);

}  // namespace assay::generation::textjedi
