#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace assay {

/// Says whether a smaller text is still interesting. It may throw, to end the search.
using TextTest = std::function<bool(const std::string&)>;

/// Shrinks a program's statements, sub-expressions, literals, names and spacing, until no single step passes `test`.
/// `values` gives text, such as the program's output, whose words are worth trying in place of an expression.
std::string reduce_program(std::string program, const TextTest& test, const std::function<std::string()>& values = {});

/// Shrinks any bytes by cutting stretches out.
std::string reduce_bytes(std::string bytes, const TextTest& test);

}  // namespace assay
