#pragma once

// For parser.cpp only: the terminals and actions that its grammar is written with.

#include "reference/core/x3_parsing.hpp"
#include "reference/jateste/ast.hpp"

// clang-format off
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Group, parenthesis, inner)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Call, name, arguments)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::New, keyword, element, size)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::List, brace, values)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Prefixed, op, operand)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Operation, op, operand)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::TypeName, word, array)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::TypedName, type, name)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Declaration, variable, initialiser)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Return, keyword, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Block, open, items, close)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Branch, condition, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::If, branches, otherwise)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::While, condition, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::For, start, condition, step, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Assertion, first, condition, last)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Test, assertions, setup)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Definition, body, tests)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Function, is_private, result, name, parameters, definition)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::jateste::ast::Structure, name, fields)
// clang-format on

namespace assay::reference::jateste::grammar {

/// Matches one token of any of some kinds, and gives it whole.
struct AnyOf : x3::parser<AnyOf> {
  using attribute_type = Token;
  static constexpr bool has_attribute = true;

  constexpr AnyOf(std::initializer_list<Kind> wanted, const char* described = "") : name(described) {
    for (const Kind kind : wanted) kinds |= bit_of(kind);
  }

  template <class Context, class RuleContext, class Target>
  bool parse(const Token*& next, const Token* end, const Context& /*context*/, RuleContext& /*rule_context*/,
             Target& target) const {
    if (next == end || (kinds & bit_of(next->kind)) == 0) return false;
    x3::traits::move_to(Token(*next++), target);
    return true;
  }

  static constexpr std::uint64_t bit_of(Kind kind) { return std::uint64_t{1} << static_cast<unsigned>(kind); }

  std::uint64_t kinds = 0;
  const char* name;
};

/// Gives the next token (at distance 0) or the last one read (at -1), and reads nothing.
struct Peek : x3::parser<Peek> {
  using attribute_type = Token;
  static constexpr bool has_attribute = true;

  constexpr explicit Peek(int from_next) : distance(from_next) {}

  template <class Context, class RuleContext>
  bool parse(const Token*& next, const Token* end, const Context& /*context*/, RuleContext& /*rule_context*/,
             Token& target) const {
    if (next + distance == end) return false;
    target = next[distance];
    return true;
  }

  int distance;
};

constexpr auto keep = [](auto& context) { x3::_val(context) = std::move(x3::_attr(context)); };
constexpr auto appended = [](auto& context) { x3::_val(context).push_back(std::move(x3::_attr(context))); };

// Each of these applies an operator to the expression read so far. An operand alone gets no node of its own.

inline void add_link(ast::Expression& left, ast::Operation&& link) {
  const ast::Chain* chain = ast::as<ast::Chain>(left);
  if (chain == nullptr || ast::level_of(chain->rest.front().op.kind) != ast::level_of(link.op.kind)) {
    left = ast::Chain{std::move(left)};
  }
  ast::as<ast::Chain>(left)->rest.push_back(std::move(link));
}

inline void add_suffix(ast::Expression& left, ast::Operation&& suffix) {
  if (ast::as<ast::Suffixed>(left) == nullptr) left = ast::Suffixed{std::move(left)};
  ast::as<ast::Suffixed>(left)->rest.push_back(std::move(suffix));
}

inline void add_assignment(ast::Expression& left, ast::Operation&& right) {
  left = ast::Assignment{std::move(left), right.op, std::move(right.operand)};
}

constexpr auto chained = [](auto& context) {
  auto& pair = x3::_attr(context);
  add_link(x3::_val(context), {boost::fusion::at_c<0>(pair), std::move(boost::fusion::at_c<1>(pair))});
};
constexpr auto suffixed = [](auto& context) { add_suffix(x3::_val(context), std::move(x3::_attr(context))); };
constexpr auto assigned = [](auto& context) { add_assignment(x3::_val(context), std::move(x3::_attr(context))); };

/// `operand { operators operand }`. Six of these lie on each level of nesting, and a loop takes far less of the stack
/// than X3's own operators would in a build that is not optimised.
template <class Operand>
struct ChainOf : x3::parser<ChainOf<Operand>> {
  using attribute_type = ast::Expression;
  static constexpr bool has_attribute = true;

  constexpr ChainOf(const Operand& each, std::initializer_list<Kind> between) : operand(each), operators(between) {}

  template <class Context, class RuleContext>
  bool parse(const Token*& next, const Token* end, const Context& context, RuleContext& rule_context,
             ast::Expression& target) const {
    if (!operand.parse(next, end, context, rule_context, target)) return false;
    for (ast::Operation link; operators.parse(next, end, context, rule_context, link.op); link = {}) {
      x3::expect[operand].parse(next, end, context, rule_context, link.operand);
      add_link(target, std::move(link));
    }
    return true;
  }

  Operand operand;
  AnyOf operators;
};

/// `element { "," element }`
constexpr auto list_of(const auto& element) {
  return element[appended] >> *(terminal(Kind::Comma) > element)[appended];
}

}  // namespace assay::reference::jateste::grammar

template <>
struct boost::spirit::x3::get_info<assay::reference::jateste::grammar::AnyOf> {
  std::string operator()(const assay::reference::jateste::grammar::AnyOf& parser) const { return parser.name; }
};
