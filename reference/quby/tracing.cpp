#include "reference/quby/tracing.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <unordered_set>

#include "reference/core/saved_files.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"

namespace assay::reference::quby {
namespace {

void trace_name(std::string_view word, Trace trace) {
  constexpr std::array<std::string_view, 8> former_keywords{"not",       "until", "program", "const",
                                                            "procedure", "begin", "repeat",  "char"};
  const std::string lower = lower_case(word);
  const auto is_prefix = [&](std::string_view keyword) { return lower.starts_with(keyword) && lower != keyword; };
  constexpr std::size_t longest_usual_name = 30;
  trace.note_if(
      std::ranges::any_of(spellings, is_prefix) || has_any(word, "0123456789") || word.size() > longest_usual_name,
      "T2.whole-word");
  trace.note_if(lower != word, "T2.any-case");
  trace.note_if(std::ranges::count(former_keywords, lower) > 0, "T2.former-keyword");
  trace.note_if(word.size() >= significant_name_length, "T2.long-name");
}

bool usually_starts_line(Kind kind) {
  return kind == Kind::Using || kind == Kind::End || kind == Kind::Else || kind == Kind::Elsif || kind == Kind::When ||
         kind == Kind::Break;
}

class Levels {
 public:
  void add(ast::Level level) { present_.set(static_cast<std::size_t>(level)); }
  int count(auto... levels) const { return (... + int{present_[static_cast<std::size_t>(levels)]}); }

 private:
  std::bitset<static_cast<std::size_t>(ast::Level::Comparison) + 1> present_;
};

void collect_levels(const ast::Expression& expression, Levels& levels, Trace trace) {
  trace.note_if(std::holds_alternative<ast::Group>(expression.first), "G1.parentheses");
  std::optional<ast::Level> previous;
  for (const ast::Step& step : expression.steps) {
    const ast::Level level = ast::level_of(step.symbol.op);
    trace.note_if(level == previous && !step.operands.empty(), "G1.left");
    if (level == ast::Level::Prefix) trace.note_if(previous || ast::inner_of(expression.first) != nullptr, "G1.prefix");
    previous = level;
    levels.add(level);
    for (const ast::Expression& operand : step.operands) collect_levels(operand, levels, trace);
  }
}

}  // namespace

void trace_tokens(std::string_view text, const Tokens& input, Trace trace) {
  trace_saved_form(text, input, trace);
  for (const Token& token : input.tokens) {
    if (token.kind == Kind::Identifier) trace_name(token.text, trace);
    trace.note_if(is_keyword(token.kind) && token.text != spelling_of(token.kind), "T2.any-case");
    trace.note_if(token.end() == text.size(), "T1.layout");
    if (token.kind != Kind::String) continue;
    trace.note("T3.string");
    trace.note_if(has_any(token.text, "%"), "T3.percent");
    trace.note_if(has_any(token.text, "\r"), "T4.carriage-return");
    trace.note_if(has_any(token.text, "\\") || text.substr(token.end()).starts_with('"'), "T3.no-escapes");
  }
  for_each_gap(text, input, [&](std::string_view gap) {
    trace.note_if(has_any(gap, "\t\f") || gap.find("\n\n") != std::string_view::npos, "T1.layout");
    trace.note_if(has_any(gap, "%"), "T1.comment");
    trace.note_if(gap.end() == text.end() && has_any(gap.substr(gap.rfind('\n') + 1), "%"), "T1.comment-at-end");
  });
}

void trace_items(std::string_view text, const Tokens& input, const ast::Program& program, Trace trace) {
  std::unordered_set<std::size_t> item_starts;
  ast::for_each_item(program.body, [&](const ast::Item& item) {
    item_starts.insert(item.offset);
    const auto* choice = std::get_if<ast::Case>(&item.construct);
    trace.note_if(choice != nullptr && choice->arms.empty(), "C2.no-arms");
  });

  // The usual layout is one item a line.
  std::size_t gap_start = 0;
  for (const Token& token : input.tokens) {
    const bool starts_line = has_any(text.substr(gap_start, token.offset - gap_start), "\n");
    trace.note_if(!usually_starts_line(token.kind) && starts_line != item_starts.contains(token.offset), "T1.layout");
    gap_start = token.end();
  }
}

void trace_precedence(const ast::Expression& expression, Trace trace) {
  using enum ast::Level;
  Levels levels;
  collect_levels(expression, levels, trace);
  const int loose = levels.count(Term, Sum, Comparison);
  trace.note_if(levels.count(Prefix) > 0 && loose + levels.count(Substring) > 0, "G1.prefix");
  trace.note_if(levels.count(Substring) > 0 && loose > 0, "G1.substring");
  trace.note_if(loose > 1, "G1.levels");
  trace.note_if(levels.count(Sign) > 0 && loose > 0, "G1.sign");
}

}  // namespace assay::reference::quby
