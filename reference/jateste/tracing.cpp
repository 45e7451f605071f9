#include "reference/jateste/tracing.hpp"

#include <algorithm>
#include <unordered_map>

#include "reference/core/saved_files.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::jateste {
namespace {

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// Every program has names, so only one that a lexer could get wrong is telling.
bool is_unusual_name(std::string_view name) {
  constexpr std::size_t usual_length = 12;
  const auto starts_name = [&](std::string_view keyword) { return name.starts_with(keyword); };
  return name.size() > usual_length || name.find_first_of("_0123456789") != std::string_view::npos ||
         name.starts_with("with") || name.starts_with("test") || std::ranges::any_of(spellings, starts_name);
}

void trace_names(const std::vector<Token>& tokens, Trace trace) {
  std::unordered_map<std::string, std::string_view> first_spelling{{"print", "print"}, {"main", "main"}};
  for (const std::string_view spelling : spellings) first_spelling.emplace(spelling, spelling);
  for (const Token& token : tokens) {
    if (token.kind != Kind::Name) continue;
    trace.note_if(is_unusual_name(token.text), "2.1.identifier");
    trace.note_if(first_spelling.try_emplace(lower_case(token.text), token.text).first->second != token.text,
                  "2.1.case-matters");
  }
}

void trace_spacing(std::string_view text, const Tokens& input, Trace trace) {
  for_each_neighbours(text, input, [&](const Token& previous, std::string_view gap, const Token& token) {
    const bool ends_line =
        previous.kind == Kind::Semicolon || previous.kind == Kind::LeftBrace || previous.kind == Kind::RightBrace;
    // Everyone writes `f(-x);` and `i++;`, so only an operator with no space on its left is telling.
    const bool usually_spaced = ast::level_of(token.kind) > 0 || token.kind == Kind::Assign ||
                                (is_operator(previous.kind) && is_operator(token.kind));
    trace.note_if(gap.empty() && usually_spaced && previous.kind != Kind::LeftParenthesis, "2.4.longest");
    trace.note_if(has(gap, "\n") && !ends_line, "2.5.layout");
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
  trace_names(input.tokens, trace);
  trace_spacing(text, input, trace);
  for (const Token& token : input.tokens) {
    trace.note_if(token.kind == Kind::IntConstant, "2.3.1.decimal");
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
