#pragma once

// For parser.cpp only: lets X3 fill the tree's nodes member by member.

#include <boost/fusion/include/adapt_struct.hpp>

#include "reference/quby/ast.hpp"

namespace assay::reference::quby::ast {

/// A sign, `!` or `#` as the parser meets it, ahead of its operand. In the tree it is the operand's last step.
struct Prefixed {
  Operator symbol;
  Expression operand;

  operator Expression() && {
    if (symbol.op == Op::Add) symbol.op = Op::Plus;
    if (symbol.op == Op::Subtract) symbol.op = Op::Negate;
    operand.steps.push_back({symbol, {}});
    return std::move(operand);
  }
};

}  // namespace assay::reference::quby::ast

// clang-format off
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Prefixed, symbol, operand)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Element, array, subscript)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Application, function, argument)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::FileNumber, keyword, argument)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Group, parenthesis, inner)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Signed, sign, magnitude)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Subrange, low, high)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::ArrayType, index, component)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::FileType, keyword, component)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Val, name, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::TypeDef, name, type)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Var, names, type)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Formal, is_var, name, type)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Def, is_starred, name, formals, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Module, name, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Assignment, target, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Actual, value, width)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Call, routine, actuals)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Branch, condition, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::If, branches, otherwise)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Unless, branch, otherwise)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::While, condition, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Do, before, condition, after)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Arm, labels, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Case, selector, arms, otherwise)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Item, offset, construct)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::quby::ast::Program, files, body)
// clang-format on
