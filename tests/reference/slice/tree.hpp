#pragma once

#include <string>
#include <vector>

#include "reference/slice/ast.hpp"

namespace assay::test {

/// A statement or an expression as a plain tree, which shares nothing with the reference's.
struct Tree {
  std::string label;  ///< A keyword, an operator, `[` for a slice, a name or a constant.
  std::vector<Tree> children;
};

using Trees = std::vector<Tree>;

/// Declares `m`, `n`, `s` and `t`, and goes on at random. An operand has the wrong type now and then.
Trees any_program();

/// The program's text, with only the parentheses that it needs.
std::string text_of(const Trees& program);

Trees trees_of(const reference::slice::ast::Program& program);

/// `(print (+ 1 2))`, for comparing trees and showing how they differ.
std::string in_prefix_form(const Trees& trees);

}  // namespace assay::test
