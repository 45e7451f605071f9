#include "reference/slice/tracing.hpp"

#include <algorithm>
#include <unordered_map>

#include "reference/core/saved_files.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::slice {
namespace {

bool has(std::string_view text, char character) { return text.find(character) != std::string_view::npos; }

void trace_string(std::string_view content, Trace trace) {
  trace.note("L4.string");
  trace.note_if(has(content, '#'), "L3.hash-in-string");
  trace.note_if(has(content, '\\'), "T3.no-escapes");
  const auto is_raw = [](unsigned char byte) { return (byte < ' ' && byte != '\t') || byte > '~'; };
  trace.note_if(std::ranges::any_of(content, is_raw), "T3.any-bytes");
}

void trace_names(const std::vector<Token>& tokens, Trace trace) {
  std::unordered_map<std::string, std::string_view> first_spelling{
      {"var", "var"}, {"set", "set"}, {"print", "print"}, {"repeat", "repeat"}};
  for (const Token& token : tokens) {
    if (token.kind != Kind::Identifier) continue;
    trace.note("L4.identifier");
    trace.note_if(first_spelling.try_emplace(lower_case(token.text), token.text).first->second != token.text,
                  "T2.case-matters");
  }
}

/// Everyone writes `x;` and `s[0:1]`, so it tells nothing that those tokens touch.
bool are_usually_spaced(Kind left, Kind right) {
  const auto is_punctuation = [](Kind kind) { return kind >= Kind::Colon; };
  const auto stands_apart = [](Kind kind) { return is_keyword(kind) || (kind >= Kind::Plus && kind <= Kind::Star); };
  return stands_apart(left) || stands_apart(right) || (!is_punctuation(left) && !is_punctuation(right));
}

void trace_spacing(std::string_view text, const Tokens& input, Trace trace) {
  for_each_neighbours(text, input, [&](const Token& before, std::string_view gap, const Token& after) {
    trace.note_if(gap.empty() && are_usually_spaced(before.kind, after.kind), "T1.adjacent");
    trace.note_if(has(gap, '\n') && before.kind != Kind::Semicolon, "T1.layout");
  });
  const bool ends_in_a_string = input.fault && input.fault->obligation == "L5.unclosed-string";
  trace.note_if(ends_in_a_string || (!input.tokens.empty() && input.tokens.back().end() == text.size()),
                "T1.token-at-end");

  for_each_gap(text, input, [&](std::string_view gap) {
    trace.note_if(has(gap, '\t'), "T1.layout");
    trace.note_if(has(gap, '#'), "T1.comment");
    trace.note_if(gap.end() == text.end() && has(gap.substr(gap.rfind('\n') + 1), '#'), "T1.comment-at-end");
  });
}

bool mentions(const ast::Expression& expression, std::string_view name) {
  bool found = false;
  ast::for_each_leaf(expression, [&](const ast::Primary& leaf) {
    const auto* used = std::get_if<ast::Name>(&leaf);
    found = found || (used != nullptr && used->text == name);
  });
  return found;
}

bool has_operator(const ast::Expression& expression) {
  return !expression.rest.empty() || !expression.first.rest.empty();
}

void trace_factor(const ast::Factor& factor, bool is_operand, Trace trace) {
  const bool grouped = std::holds_alternative<Box<ast::Expression>>(factor.primary);
  trace.note_if(grouped, "G1.parentheses");
  trace.note_if(factor.slices.size() > 1, "2.slices");
  for (const ast::Slice& slice : factor.slices) {
    trace.note_if(is_operand, "G1.slice-first");
    trace.note_if(!std::holds_alternative<ast::Name>(factor.primary), "9.computed-string");
    for (const ast::Expression* bound : {&slice.first, &slice.second}) {
      trace.note_if(ast::as_constant(*bound) == nullptr, "9.computed-bound");
    }
  }
}

bool ends_operand(const Token& token, const Token& before) {
  if (token.kind == Kind::Identifier) return before.kind != Kind::Var && before.kind != Kind::Set;
  return token.kind == Kind::Integer || token.kind == Kind::String || token.text == ")" || token.text == "]";
}

/// Whether a `-` could be taken for a sign: it touches what follows, or has an integer after it and no operand before.
void trace_signs(const std::vector<Token>& tokens, Trace trace) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!tokens[at].text.starts_with('-')) continue;
    const bool stands_apart =
        tokens[at].kind == Kind::Minus && at + 1 < tokens.size() && tokens[at].end() < tokens[at + 1].offset;
    const bool follows_an_operand = at > 1 && ends_operand(tokens[at - 1], tokens[at - 2]);
    trace.note_if(!stands_apart || (!follows_an_operand && tokens[at + 1].kind == Kind::Integer),
                  "L4.negative-integer");
  }
}

}  // namespace

void trace_grouping(const ast::Expression& whole, Trace trace) {
  ast::for_each_expression(whole, [&](const ast::Expression& expression) {
    trace.note_if(expression.rest.size() > 1, "2.sum");
    for (const auto& operation : expression.rest) {
      trace.note_if(operation.op.symbol() != expression.rest.front().op.symbol(), "7.mixed");
    }
    ast::for_each_term(expression, [&](const ast::Term& term) {
      trace.note_if(term.rest.size() > 1, "2.product");
      trace.note_if(!term.rest.empty() && !expression.rest.empty(), "G1.times-before-plus");
    });
    ast::for_each_factor(expression,
                         [&](const ast::Factor& factor) { trace_factor(factor, has_operator(expression), trace); });
  });
}

void trace_flags(std::vector<std::string> arguments, Trace trace) {
  std::ranges::sort(arguments);
  trace.note_if(std::ranges::adjacent_find(arguments) != arguments.end(), "D7.repeated-flag");
}

void trace_tokens(std::string_view text, const Tokens& input, Trace trace) {
  trace_saved_form(text, input, trace);
  trace_names(input.tokens, trace);
  trace_spacing(text, input, trace);
  trace_signs(input.tokens, trace);
  for (const Token& token : input.tokens) {
    trace.note_if(is_keyword(token.kind), "L4.keyword");
    trace.note_if(token.kind >= Kind::Plus, "L4.symbol");
    trace.note_if(token.kind == Kind::Integer, "L4.integer");
    if (token.kind == Kind::String) trace_string(unquoted(token.text), trace);
  }
}

std::vector<Obligation> forms_in(const ast::Expression& expression) {
  Obligations forms;
  const Trace trace(forms);
  trace_grouping(expression, trace);
  ast::for_each_leaf(expression, [&](const ast::Primary& leaf) {
    trace.note_if(std::holds_alternative<ast::Integer>(leaf), "1.integer");
    trace.note_if(std::holds_alternative<ast::String>(leaf), "1.string");
  });
  return {forms.begin(), forms.end()};
}

std::vector<Obligation> forms_in(const ast::Statement& statement, bool assigns_string) {
  const ast::Expression& expression = ast::expression_of(statement);
  std::vector<Obligation> forms = forms_in(expression);
  if (std::holds_alternative<ast::Var>(statement)) forms.emplace_back(assigns_string ? "3.string" : "3.integer");
  if (const auto* set = std::get_if<ast::Set>(&statement)) {
    forms.emplace_back(assigns_string ? "4.string" : "4.integer");
    if (mentions(expression, set->name.text)) forms.emplace_back("4.old-value");
  }
  for (const ast::Statement* body = ast::body_of(statement); body != nullptr; body = ast::body_of(*body)) {
    const ast::Name* target = ast::target_of(*body);
    if (ast::body_of(*body) != nullptr) forms.emplace_back("6.nested");
    if (target != nullptr && mentions(expression, target->text)) forms.emplace_back("6.count-once");
  }
  return forms;
}

}  // namespace assay::reference::slice
