#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/core/mutants/text_edits.hpp"
#include "reference/textjedi/interpreter.hpp"
#include "reference/textjedi/lexer.hpp"
#include "reference/textjedi/mutants/families.hpp"

namespace assay::reference::textjedi {
namespace {

using Site = TokenSite<Kind>;

Variant editing(void (*edit)(Site&)) {
  const auto lex_in_dialect = [](std::string_view text, const Session& session) {
    return lex(text, dialect_named(session.dialect));
  };
  return with_token_edit<Kind>(interpreter(), lex_in_dialect, edit);
}

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
bool is_variable(const Site& site) {
  return site.kind == Kind::Name && !site.follows(Kind::From) && !site.follows(Kind::To);
}
bool string_holds(const Site& site, std::string_view part) {
  return site.kind == Kind::String && holds(site.text, part);
}
bool inside_statement(const Site& site) { return site.before != nullptr && !site.follows(Kind::Semicolon); }
bool is_constant(const Site& site) { return site.kind == Kind::Integer || site.kind == Kind::String; }
bool in_call(const Site& site) { return site.follows(Kind::LeftParenthesis) || site.follows(Kind::Comma); }
bool in_command(const Site& site) {
  return site.follows(Kind::Output) || site.follows(Kind::Write) || site.follows(Kind::Prompt);
}

void edit_string(Site& site, std::string (*edit)(std::string_view content)) {
  if (site.kind == Kind::String) site.text = concat('"', edit(unquoted(site.text)), '"');
}

void replace_in_string(Site& site, std::string_view from, std::string_view to) {
  if (site.kind == Kind::String) site.text = replace_all(site.text, from, to);
}

/// Gives each spelling of a name a variable of its own.
void keep_case_apart(Site& site) {
  if (!is_variable(site) || site.dialect == "handout" || site.text == lower_case(site.text)) return;
  site.text = concat('v', std::hash<std::string>()(site.text));
}

void split_off_keyword(Site& site) {
  for (const Keyword& keyword : keywords) {
    site.refuse_if(site.kind == Kind::Name && is_reserved(keyword.kind) && site.text.starts_with(keyword.spelling));
  }
}

void refuse_start_of_keyword(Site& site) {
  for (const Keyword& keyword : keywords) {
    site.refuse_if(site.kind == Kind::Name && site.text.size() > 1 && keyword.spelling.starts_with(site.text));
  }
}

/// Whether the token is a keyword in any case, but is not spelled as in the grammar.
bool is_respelled(const Site& site) {
  const Keyword* keyword = keyword_like(site.text);
  return keyword != nullptr && keyword->spelling != site.text;
}

/// Whether a comment in the gap holds `part`.
bool comment_holds(const Site& site, std::string_view part) {
  std::string_view gap = site.gap;
  for (std::size_t start = 0; (start = gap.find("/*")) != std::string_view::npos;) {
    const std::size_t end = gap.find("*/", start + 2);
    if (holds(gap.substr(start + 2, end - start - 2), part)) return true;
    gap.remove_prefix(end + 2);
  }
  return false;
}

// One mutant a line reads best, whatever the formatter thinks of lambdas.
// clang-format off
Mutants word_mutants() {
  return {
      {"L1.digits-and-underscores", "underscore-refused",
       editing([](Site& at) { at.refuse_if(at.kind == Kind::Name && has_any(at.text, "_")); })},
      {"L1.digits-and-underscores", "digit-refused",
       editing([](Site& at) { at.refuse_if(at.kind == Kind::Name && has_any(at.text, "0123456789")); })},
      {"L1.thirty", "refused", editing([](Site& at) { at.refuse_if(at.kind == Kind::Name && at.text.size() == 30); })},
      {"L1.thirty", "last-character-lost",
       editing([](Site& at) { if (is_variable(at)) at.text = at.text.substr(0, 29); })},
      {"L1.any-case", "case-matters", editing(keep_case_apart)},
      {"L5.prefix", "keyword-split-off", editing(split_off_keyword)},
      {"L5.other-words", "compared-by-own-length", editing(refuse_start_of_keyword)},
      {"L5.any-case", "keywords-exact",
       editing([](Site& at) { at.refuse_if(is_reserved(at.kind) && is_respelled(at)); })},
      {"L5.any-case", "prompt-exact",
       editing([](Site& at) { at.refuse_if(at.kind == Kind::Prompt && is_respelled(at)); })},
      {"L5.prompt-is-free", "reserved",
       editing([](Site& at) { at.refuse_if(at.kind == Kind::Prompt && !at.follows(Kind::Name)); })},
      {"K2.names-differ", "folded",
       editing([](Site& at) { if (is_variable(at) && !is_respelled(at)) at.text = lower_case(at.text); })},
      {"K2.keywords-exact", "folded",
       editing([](Site& at) { if (is_variable(at) && is_respelled(at)) at.text = keyword_like(at.text)->spelling; })},
  };
}

Mutants constant_mutants() {
  return {
      {"L2.decimal", "nine-read-as-zero",
       editing([](Site& at) { if (at.kind == Kind::Integer) at.text = replace_all(at.text, "9", "0"); })},
      {"L2.leading-zeros", "refused",
       editing([](Site& at) { at.refuse_if(at.text.size() > 1 && at.text[0] == '0'); })},
      {"L2.upper-half", "clamped-as-signed", editing([](Site& at) {
         if (at.kind == Kind::Integer && !parse_decimal<std::int32_t>(at.text)) at.text = concat(INT32_MAX);
       })},
      {"L4.constant", "case-folded", editing([](Site& at) { edit_string(at, lower_case); })},
      {"L4.constant", "spaces-squeezed", editing([](Site& at) { replace_in_string(at, "  ", " "); })},
      {"L4.empty", "refused", editing([](Site& at) { at.refuse_if(at.text == "\"\""); })},
      {"L4.long", "cut-at-255",
       editing([](Site& at) { edit_string(at, [](std::string_view text) { return concat(text.substr(0, 255)); }); })},
      {"L4.spans-lines", "refused", editing([](Site& at) { at.refuse_if(string_holds(at, "\n")); })},
      {"L4.marks-inside", "semicolon-ends-it", editing([](Site& at) { at.refuse_if(string_holds(at, ";")); })},
      {"L4.marks-inside", "comment-starts", editing([](Site& at) { at.refuse_if(string_holds(at, "/*")); })},
      {"L4.no-escapes", "newline-escape", editing([](Site& at) { replace_in_string(at, "\\n", "\n"); })},
      {"L4.no-escapes", "quote-escape", editing([](Site& at) { at.refuse_if(string_holds(at, "\\\"")); })},
      {"L4.any-bytes", "high-bytes-dropped",
       editing([](Site& at) { std::erase_if(at.text, [](unsigned char byte) { return byte > 127; }); })},
  };
}

Mutants layout_mutants() {
  return {
      {"L3.adjacent", "minus-joins-the-constant",
       editing([](Site& at) { at.refuse_if(at.follows(Kind::Minus) && at.gap.empty() && at.kind == Kind::Integer); })},
      {"L3.adjacent", "assign-needs-a-space",
       editing([](Site& at) { at.refuse_if(at.kind == Kind::Assign && at.gap.empty()); })},
      {"L6.shared-line", "refused",
       editing([](Site& at) { at.refuse_if(at.follows(Kind::Semicolon) && !has_any(at.gap, "\n")); })},
      {"L6.spans-lines", "refused",
       editing([](Site& at) { at.refuse_if(inside_statement(at) && has_any(at.gap, "\n")); })},
      {"L6.tab", "refused", editing([](Site& at) { at.gap = replace_all(at.gap, "\t", refused); })},
      {"L6.at-end-of-file", "last-character-lost", editing([](Site& at) { if (at.ends_text) at.text.pop_back(); })},
      {"L7.skipped", "ends-at-a-star", editing([](Site& at) { at.refuse_if(comment_holds(at, "*")); })},
      {"L7.skipped", "quote-starts-a-string", editing([](Site& at) { at.refuse_if(comment_holds(at, "\"")); })},
      {"L7.spans-lines", "refused", editing([](Site& at) { at.refuse_if(comment_holds(at, "\n")); })},
      {"L7.inside-statement", "refused",
       editing([](Site& at) { at.refuse_if(inside_statement(at) && holds(at.gap, "/*")); })},
      {"L7.no-nesting", "nests", editing([](Site& at) { at.refuse_if(comment_holds(at, "/*")); })},
      {"G2.constant-in-call", "refused", editing([](Site& at) { at.refuse_if(is_constant(at) && in_call(at)); })},
      {"G2.constant-in-command", "refused", editing([](Site& at) { at.refuse_if(is_constant(at) && in_command(at)); })},
      {"G2.nested-call", "refused", editing([](Site& at) { at.refuse_if(is_function(at.kind) && in_call(at)); })},
      {"G2.call-in-command", "refused",
       editing([](Site& at) { at.refuse_if(is_function(at.kind) && in_command(at)); })},
      {"G3.empty-program", "refused", with_source(interpreter(), [](std::string_view text) {
         return concat(text, lex(text).tokens.empty() ? refused : "");
       })},
  };
}
// clang-format on

Repair skipping_to(char mark) {
  return [mark](std::string_view rest) { return std::string(rest.substr(std::min(rest.find(mark), rest.size()))); };
}

/// Renames the word at the fault, there and wherever it stands later.
Repair renaming() {
  return [](std::string_view rest) {
    const std::string_view word = rest.substr(0, rest.size() - replacing_word("")(rest).size());
    return replace_all(rest, word, "renamed");
  };
}

Mutants overlooked_error_mutants() {
  const auto overlooking = [](Obligation obligation, std::string name, Repair repair) {
    return Mutant{obligation, std::move(name), with_text_repaired(interpreter(), obligation, std::move(repair))};
  };
  const auto at_31 = [](std::string_view rest) {
    return rest.size() - replacing_word("")(rest).size() == max_name_length + 1 ? renaming()(rest) : std::string(rest);
  };
  const auto at_end = [](std::string_view rest) { return concat(lex(rest).tokens.empty() ? ";" : "", rest); };
  const auto at_line_end = [](std::string_view rest) { return concat(rest.starts_with('\n') ? ";" : "", rest); };
  const auto too_many = [](std::string_view rest) {
    return rest.starts_with(',') ? skipping_to(')')(rest) : std::string(rest);
  };
  return {
      overlooking("L1.too-long", "accepted", renaming()),
      overlooking("L1.too-long", "limit-of-31", at_31),
      overlooking("L1.starts-with-digit", "accepted", renaming()),
      overlooking("L1.starts-with-underscore", "accepted", renaming()),
      overlooking("L2.negative", "sign-ignored", replacing_character("")),
      overlooking("L2.too-large", "clamped", replacing_word("4294967295")),
      overlooking("L3.lone-colon", "assigns", replacing_character(":=")),
      overlooking("L3.unknown-character", "skipped", replacing_character(" ")),
      overlooking("L3.unknown-character", "equals-assigns", replacing_character(":=")),
      overlooking("L4.unclosed", "closed-by-the-end", [](std::string_view rest) { return concat(rest, "\";"); }),
      overlooking("L5.reserved", "accepted", replacing_word("renamed")),
      overlooking("L6.missing-semicolon", "last-not-needed", at_end),
      overlooking("L6.missing-semicolon", "line-end-serves", at_line_end),
      overlooking("L6.empty-statement", "skipped", replacing_character("")),
      overlooking("L7.unclosed", "closed-by-the-end", ending_with("")),
      overlooking("G1.missing-statement", "ends-the-program", ending_with("")),
      overlooking("G1.missing-type", "text-assumed", inserting(" text ")),
      overlooking("G1.missing-name", "assumed", inserting(" unnamed ")),
      overlooking("G1.missing-assign", "assumed", inserting(" := ")),
      overlooking("G1.missing-value", "taken-as-zero", inserting(" 0 ")),
      overlooking("G1.missing-word", "from-assumed", inserting(" from ")),
      overlooking("G1.missing-word", "to-assumed", inserting(" to ")),
      overlooking("G1.missing-word", "prompt-assumed", inserting(" prompt ")),
      overlooking("G1.argument-count", "extra-ignored", too_many),
      overlooking("G1.argument-count", "missing-taken-as-zero", inserting(", 0")),
      overlooking("G1.malformed-call", "comma-assumed", inserting(",")),
      overlooking("G1.malformed-call", "closing-assumed", inserting(")")),
      overlooking("G1.three-operands", "third-ignored", skipping_to(';')),
      overlooking("G1.call-as-operand", "rest-ignored", skipping_to(';')),
  };
}

}  // namespace

Mutants syntax_mutants() {
  Mutants all = word_mutants();
  for (const auto family : {constant_mutants, layout_mutants, overlooked_error_mutants}) append(all, family());
  return all;
}

}  // namespace assay::reference::textjedi
