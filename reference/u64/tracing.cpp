#include "reference/u64/tracing.hpp"

#include "reference/core/saved_files.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::u64 {
namespace {

void trace_name(std::string_view name, Trace trace) {
  trace.note_if(has_any(name, "0123456789"), "L1.digits");
  trace.note("L1.other-words");
  trace.note_if(name.size() > 30, "L1.long");
  for (const std::string_view keyword : keywords) trace.note_if(name.starts_with(keyword), "L1.keyword-prefix");
}

void trace_constant(std::string_view numeral, Trace trace) {
  const auto [value, wrapped] = constant_of(numeral);
  trace.note("L2.decimal");
  trace.note_if(wrapped || is_wide(value), wrapped ? "L2.wraps" : "L2.wide");
  trace.note_if(has_any(numeral, "_"), "L2.underscores");
  trace.note_if(numeral[0] == '0' && has_any(numeral.substr(1), "0123456789"), "L2.leading-zeros");
}

bool is_word(Kind kind) { return kind <= Kind::Name; }
bool is_operator(Kind kind) { return kind >= Kind::Assign && kind <= Kind::Star; }
bool is_followed_by_more(Kind kind) { return kind < Kind::Name || is_operator(kind) || kind == Kind::LeftParenthesis; }
bool only_continues(Kind kind) { return is_operator(kind) || kind == Kind::RightParenthesis || kind == Kind::Else; }

void trace_gap(Kind before, std::string_view gap, Kind after, Trace trace) {
  trace.note_if(has_any(gap, "\n") && (is_followed_by_more(before) || only_continues(after)), "L3.layout");
  if (!gap.empty()) return;
  trace.note_if(before == Kind::Integer && is_word(after), "L2.then-letter");
  // Everyone writes `x;` and `(x)`, so only other neighbours are telling.
  trace.note_if(before != Kind::LeftParenthesis && after != Kind::RightParenthesis && after != Kind::Semicolon &&
                    !(before == Kind::LeftBrace && after == Kind::RightBrace),
                "L3.adjacent");
}

/// Calls `visit` on the expression and on each one in parentheses within it, and `visit_name` on each name.
void walk(const ast::Expression& expression, const auto& visit, const auto& visit_name) {
  visit(expression);
  ast::for_each_operand(expression, [&](const ast::Sum& sum) {
    ast::for_each_operand(sum, [&](const ast::Product& product) {
      ast::for_each_operand(product, [&](const ast::Atom& atom) {
        if (const auto* group = std::get_if<Box<ast::Expression>>(&atom)) walk(**group, visit, visit_name);
        if (const auto* name = std::get_if<ast::Name>(&atom)) visit_name(name->text);
      });
    });
  });
}

const ast::Expression* expression_of(const ast::Statement& statement) {
  using Found = const ast::Expression*;
  return std::visit(Overloaded{[](const ast::Assignment& assignment) -> Found { return &assignment.value; },
                               [](const ast::Print& print) -> Found { return &print.value; },
                               [](const Box<ast::If>& choice) -> Found { return &choice->condition; },
                               [](const Box<ast::While>& loop) -> Found { return &loop->condition; },
                               [](const auto& /*other*/) -> Found { return nullptr; }},
                    statement);
}

void trace_precedence(const ast::Expression& expression, Trace trace) {
  ast::for_each_operand(expression, [&](const ast::Sum& sum) {
    ast::for_each_operand(sum, [&](const ast::Product& product) {
      trace.note_if(!product.rest.empty() && !sum.rest.empty(), "G2.times-before-plus");
      trace.note_if(!expression.rest.empty() && !(sum.rest.empty() && product.rest.empty()), "G2.equals-last");
      trace.note_if(sum.rest.size() > 1 || product.rest.size() > 1, "G2.runs");
    });
  });
}

/// Whether the statement ends in an `else` that an `if` round it could claim.
bool has_open_else(const ast::Statement& statement) {
  for (const ast::Statement* tail = &statement; tail != nullptr; tail = ast::tail_of(*tail)) {
    const auto* choice = std::get_if<Box<ast::If>>(tail);
    if (choice != nullptr && (*choice)->otherwise) return true;
  }
  return false;
}

struct Surroundings {
  bool in_block = false;
  bool before_else = false;
};

void trace_statement(const ast::Statement& statement, Surroundings around, Trace trace) {
  const auto ending = [&](bool has_semicolon, Obligation before_else) {
    trace.note_if(has_semicolon, "G1.present");
    trace.note_if(has_semicolon && around.before_else, before_else);
  };
  const Overloaded visitor{[&](const ast::Empty& /*empty*/) { trace.note("G1.empty-statement"); },
                           [&](const ast::Assignment& assignment) {
                             trace.note_if(!assignment.has_semicolon, "G1.absent");
                             ending(assignment.has_semicolon, "G1.assignment-before-else");
                           },
                           [&](const ast::Print& print) {
                             trace.note_if(!print.has_semicolon, "G1.absent");
                             ending(print.has_semicolon, "G1.other-before-else");
                           },
                           [&](const Box<ast::Block>& block) {
                             trace.note_if(block->statements.empty(), "S5.empty");
                             trace.note_if(around.in_block, "S5.nested");
                             ending(block->has_semicolon, "G1.other-before-else");
                             for (const ast::Statement& inner : block->statements)
                               trace_statement(inner, {.in_block = true}, trace);
                           },
                           [&](const Box<ast::If>& choice) {
                             if (choice->otherwise) trace_statement(choice->then, {around.in_block, true}, trace);
                             trace_statement(*ast::tail_of(statement), around, trace);
                           },
                           [&](const Box<ast::While>& loop) { trace_statement(loop->body, around, trace); }};
  std::visit(visitor, statement);

  if (const ast::Expression* expression = expression_of(statement)) {
    const auto note_chain = [&](const ast::Expression& part) {
      trace.note_if(part.rest.size() > 1, "G2.equals-chain");
    };
    walk(*expression, note_chain, [](std::string_view /*name*/) {});
  }
}

}  // namespace

void trace_tokens(std::string_view text, const Tokens& input, Trace trace) {
  trace_saved_form(text, input, trace);
  for_each_gap(text, input, [&](std::string_view gap) { trace.note_if(has_any(gap, "\t"), "L3.layout"); });
  for_each_neighbours(text, input, [&](const Token& before, std::string_view gap, const Token& after) {
    trace_gap(before.kind, gap, after.kind, trace);
  });
  trace.note_if(text.starts_with(' ') || text.starts_with('\n'), "L3.layout");
  for (const Token& token : input.tokens) {
    if (token.kind == Kind::Name) trace_name(token.text, trace);
    if (token.kind == Kind::Integer) trace_constant(token.text, trace);
    trace.note_if(token.end() == text.size(), "L3.token-at-end");
  }
}

void trace_grammar(const ast::Program& program, Trace trace) {
  trace.note_if(program.empty(), "G1.empty-program");
  for (const ast::Statement& statement : program) trace_statement(statement, {}, trace);
}

std::vector<Obligation> forms_in(const ast::Statement& statement) {
  const ast::Expression* whole = expression_of(statement);
  if (whole == nullptr) return {};
  Obligations forms;
  const Trace trace(forms);
  const auto* assignment = std::get_if<ast::Assignment>(&statement);
  walk(
      *whole,
      [&](const ast::Expression& part) {
        trace.note_if(&part != whole, "G2.parentheses");
        trace_precedence(part, trace);
      },
      [&](std::string_view name) {
        trace.note_if(assignment != nullptr && name == assignment->name.text, "S1.old-value");
      });
  const auto* choice = std::get_if<Box<ast::If>>(&statement);
  trace.note_if(choice != nullptr && has_open_else((*choice)->then), "S3.nearest-if");
  return {forms.begin(), forms.end()};
}

void VariableHistory::assigned(std::size_t slot) {
  trace_.note_if(assigned_in_[slot].has_value(), "S1.replaces");
  assigned_in_[slot] = open_blocks_.back();
}

void VariableHistory::read(std::size_t slot) const {
  const std::optional<std::size_t>& block = assigned_in_[slot];
  if (!block) return trace_.note("S1.unset");
  trace_.note_if(*block != open_blocks_.back(), "S5.no-scope");
}

}  // namespace assay::reference::u64
