#pragma once

// For a language's parser.cpp only: X3 is slow to compile. The grammars here read tokens, not characters.

#include <string>
#include <string_view>
#include <type_traits>

#include <boost/fusion/include/adapt_struct.hpp>
#include <boost/spirit/home/x3.hpp>

#include "reference/core/limits.hpp"
#include "reference/core/text.hpp"
#include "reference/core/token.hpp"

namespace assay::reference {

namespace x3 = boost::spirit::x3;

/// Matches one token of a kind. Unless Attribute is unused, it is built as `Attribute{lexeme}`.
template <class Kind, class Attribute>
struct TokenParser : x3::parser<TokenParser<Kind, Attribute>> {
  using attribute_type = Attribute;
  static constexpr bool has_attribute = !std::is_same_v<Attribute, x3::unused_type>;

  constexpr TokenParser(Kind wanted, const char* described) : kind(wanted), name(described) {}

  template <class Iterator, class Context, class RuleContext, class Target>
  bool parse(Iterator& next, const Iterator& end, const Context& /*context*/, RuleContext& /*rule_context*/,
             Target& target) const {
    if (next == end || next->kind != kind) return false;
    if constexpr (has_attribute) x3::traits::move_to(Attribute{Lexeme{next->text, next->offset}}, target);
    ++next;
    return true;
  }

  Kind kind;
  const char* name;  ///< What a syntax error says was expected.
};

template <class Attribute = x3::unused_type, class Kind>
constexpr TokenParser<Kind, Attribute> terminal(Kind kind, const char* name = "") {
  return {kind, name};
}

/// The body of a rule whose attribute is a std::variant, which X3's own `|` cannot fill. The first alternative that
/// matches gives the value; each is a rule or a terminal whose attribute the variant can hold, boxed or not.
template <class... Alternatives>
constexpr auto one_of(const Alternatives&... alternatives) {
  constexpr auto keep = [](auto& context) { x3::_val(context) = std::move(x3::_attr(context)); };
  return (... | alternatives[keep]);
}

struct NestingTag;

struct Nesting {
  int depth;
  Trace trace;
};

template <class Subject>
struct NestedParser : x3::unary_parser<Subject, NestedParser<Subject>> {
  static constexpr bool is_pass_through_unary = true;

  constexpr explicit NestedParser(const Subject& inner) : x3::unary_parser<Subject, NestedParser>(inner) {}

  template <class Iterator, class Context, class RuleContext, class Target>
  bool parse(Iterator& next, const Iterator& end, const Context& context, RuleContext& rule_context,
             Target& target) const {
    Nesting& nesting = x3::get<NestingTag>(context);
    int& depth = nesting.depth;
    nesting.trace.note_if(depth >= modest_nesting, "D5.nesting");
    if (++depth > max_nesting) {
      reject(Phase::Syntax, "D5.nesting", next[-1].offset,
             concat("nesting is deeper than the limit of ", max_nesting, " levels"));
    }
    const bool matched = this->subject.parse(next, end, context, rule_context, target);
    --depth;
    return matched;
  }
};

/// Counts one level of nesting while `inner` is parsed. It goes after the token that opens the level, and every
/// cycle in a grammar must pass through one: that bounds the stack of the parser and of all that walks its tree.
template <class Subject>
constexpr NestedParser<Subject> nested(const Subject& inner) {
  return NestedParser<Subject>(inner);
}

/// Where the parser stopped, and what it wanted there.
template <class Kind>
struct Mismatch {
  std::string expected;              ///< The name of the rule or terminal to the right of a `>`.
  const BasicToken<Kind>* previous;  ///< Null at the start of the file.
  const BasicToken<Kind>* found;     ///< Null at its end.

  std::size_t after_previous() const { return previous ? previous->end() : 0; }
  std::size_t offset() const { return found ? found->offset : after_previous(); }
  std::string message() const {
    return concat("expected ", expected, previous ? concat(" after ", quote(previous->text)) : "", ", found ",
                  found ? quote(found->text) : "the end of the file");
  }

  bool is_at(Kind kind) const { return found != nullptr && found->kind == kind; }

  Diagnostic unexpected(Obligation obligation, std::string_view hint = {}) const {
    return {Phase::Syntax, obligation, offset(), concat(message(), hint)};
  }

  /// Missing punctuation is shown where it belongs, which may be lines ahead of the next token.
  Diagnostic missing(Obligation obligation, std::string_view hint = {}) const {
    return {Phase::Syntax, obligation, after_previous(), concat(message(), hint)};
  }
};

/// Parses all the tokens into a Tree, or throws a Rejection with the earliest fault, lexical or not.
/// `explain` turns a Mismatch into a Diagnostic. `leftover` names what was expected where the grammar stops short.
/// `tree` is empty, but may have room set aside.
template <class Tree, class Kind>
Tree parse_tokens(const BasicTokens<Kind>& input, const auto& grammar, const char* leftover, const auto& explain,
                  Trace trace = {}, Tree tree = {}) {
  using Iterator = const BasicToken<Kind>*;
  const Iterator begin = input.tokens.data();
  const Iterator end = begin + input.tokens.size();
  Iterator next = begin;
  std::string expected = leftover;
  bool matched = false;
  try {
    Nesting nesting{0, trace};
    matched = x3::parse(next, end, x3::with<NestingTag>(nesting)[grammar], tree) && next == end;
  } catch (const x3::expectation_failure<Iterator>& failure) {
    next = failure.where();  // With no skipper, this is the same in every Boost version.
    expected = failure.which();
  }

  if (next == end && input.fault) throw Rejection(*input.fault);
  if (matched) return tree;
  throw Rejection(explain(Mismatch<Kind>{expected, next == begin ? nullptr : next - 1, next == end ? nullptr : next}));
}

}  // namespace assay::reference

template <class Kind, class Attribute>
struct boost::spirit::x3::get_info<assay::reference::TokenParser<Kind, Attribute>> {
  std::string operator()(const assay::reference::TokenParser<Kind, Attribute>& parser) const { return parser.name; }
};

template <class Subject>
struct boost::spirit::x3::get_info<assay::reference::NestedParser<Subject>> {
  std::string operator()(const assay::reference::NestedParser<Subject>& parser) const { return what(parser.subject); }
};
