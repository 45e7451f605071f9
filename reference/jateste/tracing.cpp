#include "reference/jateste/tracing.hpp"

#include <algorithm>
#include <unordered_map>

#include "reference/core/saved_files.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::jateste {
namespace {

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

void trace_names(const std::vector<Token>& tokens, Trace trace) {
  std::unordered_map<std::string, std::string_view> first_spelling{{"print", "print"}, {"main", "main"}};
  for (const std::string_view spelling : spellings) first_spelling.emplace(spelling, spelling);
  for (const Token& token : tokens) {
    if (token.kind != Kind::Name) continue;
    // Nearly every program calls `print`, and has names of one letter.
    const bool prints = token.text == "print" && &token != &tokens.back() && (&token)[1].kind == Kind::LeftParenthesis;
    trace.note_if((token.text.size() > 1 || token.text == "_") && !prints, "2.1.identifier");
    trace.note_if(equal_ignoring_case(token.text, "main"), "P2.main");
    trace.note_if(first_spelling.try_emplace(lower_case(token.text), token.text).first->second != token.text,
                  "2.1.case-matters");
  }
}

/// Everyone writes `f(-x);` and `i++;`, so only other operators that touch, or that could run together, are telling.
bool tests_longest_match(Kind before, std::string_view gap, Kind after) {
  if (is_operator(before) && is_operator(after)) return gap.empty() || before == after;
  const bool steps = after == Kind::Increment || after == Kind::Decrement;
  return gap.empty() && is_operator(after) && !steps && before != Kind::LeftParenthesis;
}

bool is_unusual_gap(Kind before, std::string_view gap, Kind after) {
  if (before == Kind::Semicolon && after == Kind::RightBrace) return !has(gap, "\n");
  if (before == Kind::Semicolon || before == Kind::LeftBrace || before == Kind::RightBrace) return false;
  return has(gap, "\n") || (!gap.empty() && (after == Kind::Dot || after == Kind::RightBracket));
}

void trace_spacing(std::string_view text, const Tokens& input, Trace trace) {
  for_each_neighbours(text, input, [&](const Token& before, std::string_view gap, const Token& after) {
    trace.note_if(tests_longest_match(before.kind, gap, after.kind), "2.4.longest");
    trace.note_if(is_unusual_gap(before.kind, gap, after.kind), "2.5.layout");
    trace.note_if(after.kind == Kind::WithTest && after.text != spelling_of(Kind::WithTest), "2.5.layout");
  });
  trace.note_if(!text.ends_with('\n'), "2.5.layout");
  for_each_gap(text, input, [&](std::string_view gap) {
    trace.note_if(has(gap, "\t") || has(gap, "\n\n\n"), "2.5.layout");
    trace.note_if(has(gap, "/*"), "2.6.comment");
  });
}

/// Whether the operand has an operator of its own, outside any parentheses.
bool has_bare_operator(const ast::Expression& operand) {
  return ast::as<ast::Chain>(operand) != nullptr || ast::as<ast::Prefixed>(operand) != nullptr;
}

bool is_power(const ast::Expression& expression) {
  const auto* chain = ast::as<ast::Chain>(expression);
  return chain != nullptr && chain->rest[0].op.kind == Kind::Power;
}

bool ends_in_else(const ast::Item& body) {
  if (const auto* loop = ast::as<ast::While>(body)) return ends_in_else(loop->body);
  if (const auto* loop = ast::as<ast::For>(body)) return ends_in_else(loop->body);
  const auto* chain = ast::as<ast::If>(body);
  return chain != nullptr && (chain->otherwise || chain->branches.size() > 1);
}

}  // namespace

void trace_tokens(std::string_view text, const Tokens& input, Trace trace) {
  trace_saved_form(text, input, trace);
  // An implementation may take the length of a program for depth.
  constexpr std::size_t many_tokens = 16384;
  trace.note_if(input.tokens.size() > many_tokens, "D5.nesting");
  trace_names(input.tokens, trace);
  trace_spacing(text, input, trace);
  for (const Token& token : input.tokens) {
    trace.note_if(token.kind == Kind::IntConstant || token.kind == Kind::LowestInt, "2.3.1.decimal");
    trace.note_if(token.kind == Kind::LowestInt, "2.3.1.out-of-range");
    trace.note_if(token.kind == Kind::DoubleConstant, "2.3.2.point");
    trace.note_if(token.kind == Kind::CharConstant, "2.3.3.character");
    trace.note_if(token.kind == Kind::StringConstant, "2.3.4.text");
    trace.note_if(token.kind != Kind::WithTest && has(token.text, "\\"), "2.3.3.escape");
  }
}

std::vector<Obligation> forms_in(const ast::Expression& expression) {
  Obligations forms;
  const Trace trace(forms);
  trace.note_if(ast::as<ast::Group>(expression) != nullptr, "4.1.parentheses");
  if (const auto* chain = ast::as<ast::Chain>(expression)) {
    trace.note_if(chain->rest.size() > 1, "4.7.left");
    trace.note_if(has_bare_operator(chain->first), "4.7.levels");
    for (const auto& [op, operand] : chain->rest) {
      const bool tower = op.kind == Kind::Power && is_power(operand);
      trace.note_if(tower, "4.7.right");
      trace.note_if(!tower && has_bare_operator(operand), "4.7.levels");
    }
  } else if (const auto* prefixed = ast::as<ast::Prefixed>(expression)) {
    trace.note_if(ast::as<ast::Suffixed>(prefixed->operand) != nullptr, "4.7.levels");
  } else if (const auto* assignment = ast::as<ast::Assignment>(expression)) {
    trace.note_if(ast::as<ast::Assignment>(assignment->value) != nullptr, "4.7.right");
  }
  return {forms.begin(), forms.end()};
}

bool has_dangling_else(const ast::If& chain) {
  return std::ranges::any_of(chain.branches, ends_in_else, &ast::Branch::body);
}

bool shows_if_skipped(const checked::Expression& expression) {
  const auto may_fail = [](const checked::Link& link) { return link.op == Kind::Divide || link.op == Kind::Remainder; };
  const auto itself_shows =
      Overloaded{[](const checked::Read& read) { return read.place.indexed; },
                 [&](const checked::Chain& chain) { return std::ranges::any_of(chain.links, may_fail); },
                 []<class Node>(const Node&) {
                   return std::is_same_v<Node, checked::Call> || std::is_same_v<Node, checked::Index> ||
                          std::is_same_v<Node, checked::Assign> || std::is_same_v<Node, checked::Fill> ||
                          std::is_same_v<Node, checked::Update>;
                 }};
  return std::visit(itself_shows, expression.node) || std::ranges::any_of(expression.operands, shows_if_skipped);
}

}  // namespace assay::reference::jateste
