#include "reference/textjedi/tracing.hpp"

#include <algorithm>
#include <unordered_map>

#include "reference/core/arithmetic.hpp"
#include "reference/core/saved_files.hpp"

namespace assay::reference::textjedi {
namespace {

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

void trace_integer(std::string_view numeral, Trace trace) {
  trace.note("L2.decimal");
  trace.note_if(numeral.size() > 1 && numeral[0] == '0', "L2.leading-zeros");
  trace.note_if(!parse_decimal<std::int32_t>(numeral), "L2.upper-half");
}

void trace_string(std::string_view content, Trace trace) {
  trace.note(content.empty() ? "L4.empty" : "L4.constant");
  trace.note_if(content.size() > 255, "L4.long");
  trace.note_if(has_any(content, "\n"), "L4.spans-lines");
  trace.note_if(has_any(content, ";") || contains(content, "/*") || contains(content, "*/"), "L4.marks-inside");
  trace.note_if(has_any(content, "\\"), "L4.no-escapes");
  const auto is_raw = [](unsigned char byte) { return (byte < ' ' && byte != '\t' && byte != '\n') || byte > '~'; };
  trace.note_if(std::ranges::any_of(content, is_raw), "L4.any-bytes");
}

void trace_word(const Token& word, Trace trace) {
  if (const Keyword* keyword = keyword_like(word.text)) {
    trace.note_if(word.text != keyword->spelling, word.kind == Kind::Name ? "K2.keywords-exact" : "L5.any-case");
    return;
  }
  trace.note_if(has_any(word.text, "0123456789_"), "L1.digits-and-underscores");
  trace.note_if(word.text.size() + 1 >= max_name_length, "L1.thirty");  // At the limit, or next to it.
  trace.note("L5.other-words");
  for (const Keyword& keyword : keywords) {
    trace.note_if(equal_ignoring_case(word.text.substr(0, keyword.spelling.size()), keyword.spelling), "L5.prefix");
  }
}

void trace_spellings(const std::vector<Token>& tokens, Dialect dialect, Trace trace) {
  std::unordered_map<std::string, std::string_view> first_spelling;
  Kind before = Kind::Semicolon;
  for (const Token& token : tokens) {
    if (token.kind == Kind::Name && before != Kind::From && before != Kind::To) {
      trace.note_if(first_spelling.try_emplace(lower_case(token.text), token.text).first->second != token.text,
                    dialect == Dialect::Handout ? "K2.names-differ" : "L1.any-case");
    }
    before = token.kind;
  }
}

/// Notes what the gap's comments exercise, and returns the white space round them.
std::string trace_comments(std::string_view gap, Trace trace) {
  std::string spaces;
  for (std::size_t start = 0; (start = gap.find("/*")) != std::string_view::npos;) {
    const std::size_t end = gap.find("*/", start + 2);
    const std::string_view content = gap.substr(start + 2, end - start - 2);
    trace.note("L7.skipped");
    trace.note_if(has_any(content, "\n"), "L7.spans-lines");
    trace.note_if(contains(content, "/*") || content.ends_with('/'), "L7.no-nesting");
    spaces += gap.substr(0, start);
    gap.remove_prefix(end + 2);
  }
  return spaces.append(gap);
}

void trace_gap(const Token& before, std::string_view gap, const Token& after, Trace trace) {
  const auto is_operator = [](Kind kind) { return is_sign(kind) || kind == Kind::Assign; };
  trace.note_if(gap.empty() && (is_operator(before.kind) || is_operator(after.kind)), "L3.adjacent");
  trace.note_if(contains(gap, "\n\n"), "L6.spans-lines");
  if (before.kind == Kind::Semicolon) return trace.note_if(!has_any(gap, "\n"), "L6.shared-line");
  trace.note_if(has_any(gap, "\n"), "L6.spans-lines");
  trace.note_if(has_any(gap, "/"), "L7.inside-statement");
}

bool is_call(const ast::Argument& argument) { return std::holds_alternative<Box<ast::Call>>(argument); }

void trace_argument(const ast::Argument& argument, Obligation constant, Obligation call, Trace trace) {
  trace.note_if(!std::holds_alternative<ast::Name>(argument), is_call(argument) ? call : constant);
}

void trace_variable(const ast::Name* name, Trace trace) {
  trace.note_if(name != nullptr && equal_ignoring_case(name->text, "prompt"), "L5.prompt-is-free");
}

}  // namespace

void trace_tokens(std::string_view text, const Tokens& input, Dialect dialect, Trace trace) {
  trace_saved_form(text, input, trace);
  trace_spellings(input.tokens, dialect, trace);
  for_each_gap(text, input,
               [&](std::string_view gap) { trace.note_if(has_any(trace_comments(gap, trace), "\t"), "L6.tab"); });
  for_each_neighbours(text, input, [&](const Token& before, std::string_view gap, const Token& after) {
    trace_gap(before, gap, after, trace);
  });
  for (const Token& token : input.tokens) {
    if (token.kind <= Kind::Name) trace_word(token, trace);
    if (token.kind == Kind::Integer) trace_integer(token.text, trace);
    if (token.kind == Kind::String) trace_string(unquoted(token.text), trace);
    trace.note_if(token.kind == Kind::Semicolon && token.end() == text.size(), "L6.at-end-of-file");
  }
}

void trace_grammar(const ast::Program& program, Trace trace) {
  trace.note_if(program.empty(), "G3.empty-program");
  for (const ast::Statement& statement : program) {
    trace_variable(ast::target_of(statement), trace);
    if (const ast::Argument* argument = ast::argument_of(statement)) {
      trace_argument(*argument, "G2.constant-in-command", "G2.call-in-command", trace);
    }
    ast::for_each_argument(statement, [&](const ast::Argument& argument) {
      trace_variable(std::get_if<ast::Name>(&argument), trace);
      if (!is_call(argument)) return;
      for (const ast::Argument& inner : std::get<Box<ast::Call>>(argument)->arguments) {
        trace_argument(inner, "G2.constant-in-call", "G2.nested-call", trace);
      }
    });
  }
}

}  // namespace assay::reference::textjedi
