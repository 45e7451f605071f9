#include "reference/core/mutants/text_edits.hpp"
#include "reference/core/text.hpp"
#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/lexer.hpp"
#include "reference/jateste/mutants/families.hpp"

namespace assay::reference::jateste {
namespace {

using Site = TokenSite<Kind>;

Variant editing_tokens(void (*edit)(Site&)) {
  return with_token_edit<Kind>(interpreter(), [](std::string_view text, const Session&) { return lex(text); }, edit);
}

Variant mending_lexeme(Obligation obligation, Repair repair) {
  return with_text_repaired(interpreter(), obligation, std::move(repair));
}

void read_as_octal(Site& site) {
  if (site.kind != Kind::IntConstant || !site.text.starts_with('0')) return;
  int value = 0;
  for (const char digit : site.text) value = value * 8 + (digit - '0');
  site.text = std::to_string(value);
}

void split_after_keyword(Site& site) {
  for (const std::string_view keyword : {"for", "if", "int"}) {
    if (site.kind == Kind::Name && site.text.starts_with(keyword)) site.text.insert(keyword.size(), " ");
  }
}

void nest_comments(Site& site) {
  const std::size_t open = site.gap.find("/*");
  if (open == std::string::npos) return;
  const std::string_view inside = std::string_view(site.gap).substr(open + 2, site.gap.find("*/", open + 2) - open - 2);
  site.refuse_if(inside.find("/*") != std::string_view::npos);
}

std::string close_at_line_end(std::string_view rest) {
  const std::string_view line = rest.substr(0, rest.find('\n'));
  return concat(line, line.ends_with(");") ? "\");" : "\";", rest.substr(line.size()));
}

Mutants name_mutants() {
  return {
      {"3.3.1.declares", "needs-a-declaration", editing_tokens([](Site& site) {
         if (site.kind != Kind::Name || !site.precedes(Kind::Assign) ||
             (site.before != nullptr && !site.follows(Kind::Semicolon)))
           return;
         const auto is_same = [&](const Token& token) { return token.text == site.text; };
         site.refuse_if(std::none_of(site.first, site.after - 1, is_same));
       })},
      {"2.1.identifier", "no-digits",
       editing_tokens([](Site& site) { site.refuse_if(site.kind == Kind::Name && has_any(site.text, "0123456789")); })},
      {"2.1.identifier", "keyword-prefix-split-off", editing_tokens(split_after_keyword)},
      {"2.1.identifier", "31-characters-count", editing_tokens([](Site& site) {
         if (site.kind == Kind::Name) site.text = site.text.substr(0, 31);
       })},
      {"2.1.case-matters", "folded", editing_tokens([](Site& site) {
         if (site.kind == Kind::Name) site.text = lower_case(site.text);
       })},
      {"2.1.digit-first", "read-as-a-name", mending_lexeme("2.1.digit-first", replacing_word("x"))},
      {"2.2.reserved", "keyword-as-name", mending_lexeme("2.2.reserved", inserting("x"))},
  };
}

Mutants constant_mutants() {
  return {
      {"2.3.1.decimal", "leading-zero-is-octal", editing_tokens(read_as_octal)},
      {"2.3.1.out-of-range", "clamped", mending_lexeme("2.3.1.out-of-range", replacing_word("2147483647"))},
      {"2.3.1.out-of-range", "lowest-int-refused",
       editing_tokens([](Site& site) { site.refuse_if(site.kind == Kind::LowestInt); })},
      {"2.3.2.point", "needs-a-whole-part",
       editing_tokens([](Site& site) { site.refuse_if(site.kind == Kind::DoubleConstant && site.text[0] == '.'); })},
      {"2.3.2.point", "needs-a-fraction", editing_tokens([](Site& site) {
         site.refuse_if(site.kind == Kind::DoubleConstant && site.text.ends_with('.'));
       })},
      {"2.3.3.character", "case-folded", editing_tokens([](Site& site) {
         if (site.kind == Kind::CharConstant) site.text = lower_case(site.text);
       })},
      {"2.3.3.escape", "tab-is-a-t", editing_tokens([](Site& site) {
         if (site.text.find("\\\\") == std::string::npos) site.text = replace_all(site.text, "\\t", "t");
       })},
      {"2.3.3.unknown-escape", "backslash-dropped", mending_lexeme("2.3.3.unknown-escape", replacing_character(""))},
      {"2.3.3.malformed", "first-character-taken",
       mending_lexeme("2.3.3.malformed",
                      [](std::string_view rest) {
                        const std::size_t close = rest.find('\'', 1);
                        return concat("'a'", rest.substr(close == std::string_view::npos ? 1 : close + 1));
                      })},
      {"2.3.4.text", "empty-refused", editing_tokens([](Site& site) { site.refuse_if(site.text == "\"\""); })},
      {"2.3.4.text", "comment-found-inside", editing_tokens([](Site& site) {
         site.refuse_if(site.kind == Kind::StringConstant && site.text.find("/*") != std::string::npos);
       })},
      {"2.3.4.unclosed", "closed-by-the-line-end", mending_lexeme("2.3.4.unclosed", close_at_line_end)},
  };
}

Mutants spacing_mutants() {
  return {
      {"2.4.longest", "minus-joins-a-constant", editing_tokens([](Site& site) {
         const bool after_operand = site.follows(Kind::Name) || site.follows(Kind::IntConstant);
         site.refuse_if(site.kind == Kind::Minus && after_operand && site.gap.empty() &&
                        site.precedes(Kind::IntConstant) && site.after->offset == site.before->end() + 1);
       })},
      {"2.4.unknown-character", "skipped", mending_lexeme("2.4.unknown-character", replacing_character(" "))},
      {"2.5.layout", "tab-refused",
       editing_tokens([](Site& site) { site.refuse_if(has_any(site.gap, "\t") && !has_any(site.gap, "*")); })},
      {"2.5.layout", "needs-a-final-newline", editing_tokens([](Site& site) { site.refuse_if(site.ends_text); })},
      {"2.6.comment", "nests", editing_tokens(nest_comments)},
      {"2.6.comment", "one-line-only", editing_tokens([](Site& site) {
         const std::size_t open = site.gap.find("/*");
         site.refuse_if(open != std::string::npos && site.gap.find('\n', open) < site.gap.find("*/", open + 2));
       })},
      {"2.6.unclosed", "closed-by-the-file-end", mending_lexeme("2.6.unclosed", ending_with(""))},
      {"6.private", "no-keyword", editing_tokens([](Site& site) { site.refuse_if(site.kind == Kind::Private); })},
  };
}

}  // namespace

Mutants token_mutants() {
  Mutants all = name_mutants();
  append(all, constant_mutants());
  append(all, spacing_mutants());
  return all;
}

}  // namespace assay::reference::jateste
