#include <algorithm>
#include <cctype>

#include "reference/core/mutants/text_edits.hpp"
#include "reference/core/text.hpp"
#include "reference/u64/interpreter.hpp"
#include "reference/u64/lexer.hpp"
#include "reference/u64/mutants/families.hpp"

namespace assay::reference::u64 {
namespace {

using Site = TokenSite<Kind>;

Variant editing(void (*edit)(Site&)) {
  return with_token_edit<Kind>(interpreter(), [](std::string_view text, const Session&) { return lex(text); }, edit);
}

/// Reads each constant as `value_of` does.
template <std::uint64_t (*value_of)(std::string_view numeral)>
Variant reading_constants() {
  return editing([](Site& site) {
    if (site.kind == Kind::Integer) site.text = std::to_string(value_of(site.text));
  });
}

std::uint64_t read_in_base(std::string_view numeral, std::uint64_t base) {
  std::uint64_t value = 0;
  for (const char digit : numeral) {
    if (digit != '_') value = value * base + static_cast<std::uint64_t>(digit - '0');
  }
  return value;
}

std::uint64_t read_decimal(std::string_view numeral) { return read_in_base(numeral, 10); }
std::uint64_t read_octal(std::string_view numeral) { return read_in_base(numeral, numeral[0] == '0' ? 8 : 10); }
std::uint64_t read_32_bits(std::string_view numeral) { return read_decimal(numeral) & UINT32_MAX; }
std::uint64_t read_to_underscore(std::string_view numeral) {
  return read_decimal(numeral.substr(0, numeral.find('_')));
}
std::uint64_t read_nine_as_zero(std::string_view numeral) { return read_decimal(replace_all(numeral, "9", "0")); }

std::uint64_t read_signed(std::string_view numeral) {
  return std::min<std::uint64_t>(read_decimal(numeral), INT64_MAX);
}

std::uint64_t read_saturating(std::string_view numeral) {
  return constant_of(numeral).wrapped ? UINT64_MAX : read_decimal(numeral);
}

void split_off_keyword(Site& site, std::string_view keyword) {
  if (site.kind == Kind::Name && site.text.starts_with(keyword)) site.text.insert(keyword.size(), " ");
}

void complete_keyword(Site& site) {
  for (const std::string_view keyword : keywords) {
    if (keyword.starts_with(site.text)) site.text = keyword;
  }
}

template <std::size_t length>
void cut_name(Site& site) {
  if (site.kind == Kind::Name) site.text = site.text.substr(0, length);
}

bool ends_expression(const Site& site) {
  return site.follows(Kind::Name) || site.follows(Kind::Integer) || site.follows(Kind::RightParenthesis);
}

/// The first token of the statement that the `;` at `site` ends: Assign, Print or RightBrace. Otherwise Semicolon.
Kind statement_ended_by(const Site& site) {
  if (site.follows(Kind::RightBrace)) return Kind::RightBrace;
  if (!ends_expression(site)) return Kind::Semicolon;
  const Token* token = site.before;
  while (token != site.first && token->kind > Kind::Print && token->kind != Kind::Assign) --token;
  return token->kind == Kind::Assign || token->kind == Kind::Print ? token->kind : Kind::Semicolon;
}

template <Kind statement>
void refuse_semicolon(Site& site) {
  site.refuse_if(site.kind == Kind::Semicolon && statement_ended_by(site) == statement);
}

template <Kind statement>
void refuse_semicolon_before_else(Site& site) {
  if (site.precedes(Kind::Else)) refuse_semicolon<statement>(site);
}

Mutants token_mutants() {
  return {
      {"L1.digits", "end-the-name",
       editing([](Site& site) { site.refuse_if(site.kind == Kind::Name && has_any(site.text, "0123456789")); })},
      {"L1.digits", "left-out-of-the-name", editing([](Site& site) {
         if (site.kind != Kind::Name) return;
         std::erase_if(site.text, [](unsigned char character) { return std::isdigit(character) != 0; });
         site.text.insert(0, "v");
       })},
      {"L1.keyword-prefix", "if-split-off", editing([](Site& site) { split_off_keyword(site, "if"); })},
      {"L1.keyword-prefix", "else-split-off", editing([](Site& site) { split_off_keyword(site, "else"); })},
      {"L1.keyword-prefix", "while-split-off", editing([](Site& site) { split_off_keyword(site, "while"); })},
      {"L1.keyword-prefix", "print-split-off", editing([](Site& site) { split_off_keyword(site, "print"); })},
      {"L1.other-words", "compared-by-own-length", editing(complete_keyword)},
      {"L1.long", "cut-at-30", editing(cut_name<30>)},
      {"L1.long", "cut-at-255", editing(cut_name<255>)},
      {"L2.decimal", "nine-read-as-zero", reading_constants<read_nine_as_zero>()},
      {"L2.wide", "cut-to-32-bits", reading_constants<read_32_bits>()},
      {"L2.wide", "clamped-as-signed", reading_constants<read_signed>()},
      {"L2.underscores", "end-the-value", reading_constants<read_to_underscore>()},
      {"L2.underscores", "doubled-refused",
       editing([](Site& site) { site.refuse_if(site.text.find("__") != std::string::npos); })},
      {"L2.underscores", "last-refused", editing([](Site& site) { site.refuse_if(site.text.ends_with('_')); })},
      {"L2.leading-zeros", "octal", reading_constants<read_octal>()},
      {"L2.wraps", "saturates", reading_constants<read_saturating>()},
      {"L2.then-letter", "refused", editing([](Site& site) {
         site.refuse_if(site.follows(Kind::Integer) && site.gap.empty() && site.kind <= Kind::Name);
       })},
      {"L3.layout", "tab-refused", editing([](Site& site) { site.refuse_if(has_any(site.gap, "\t")); })},
      {"L3.layout", "line-end-stops-an-expression", editing([](Site& site) {
         if (has_any(site.gap, "\n") && site.kind >= Kind::Equals && site.kind <= Kind::Star) site.gap += ';';
       })},
      {"L3.adjacent", "operator-needs-a-space", editing([](Site& site) {
         site.refuse_if(site.gap.empty() && site.kind >= Kind::Assign && site.kind <= Kind::Star);
       })},
      {"L3.adjacent", "keyword-needs-a-space", editing([](Site& site) {
         site.refuse_if(site.gap.empty() && site.before != nullptr && site.before->kind <= Kind::Print);
       })},
      {"L3.token-at-end", "last-character-lost", editing([](Site& site) {
         if (site.ends_text) site.text.pop_back();
       })},
  };
}

Mutants grammar_mutants() {
  return {
      {"G1.present", "refused-after-assignment", editing(refuse_semicolon<Kind::Assign>)},
      {"G1.present", "refused-after-print", editing(refuse_semicolon<Kind::Print>)},
      {"G1.present", "refused-after-block", editing(refuse_semicolon<Kind::RightBrace>)},
      {"G1.absent", "needed-before-brace",
       editing([](Site& site) { site.refuse_if(site.kind == Kind::RightBrace && ends_expression(site)); })},
      {"G1.absent", "needed-before-else",
       editing([](Site& site) { site.refuse_if(site.kind == Kind::Else && ends_expression(site)); })},
      {"G1.empty-statement", "refused", editing(refuse_semicolon<Kind::Semicolon>)},
      {"G1.empty-statement", "skipped-as-space", editing([](Site& site) {
         if (site.kind == Kind::Semicolon && statement_ended_by(site) == Kind::Semicolon) site.text = " ";
       })},
      {"G1.assignment-before-else", "refused", editing(refuse_semicolon_before_else<Kind::Assign>)},
      {"G1.other-before-else", "refused-after-print", editing(refuse_semicolon_before_else<Kind::Print>)},
      {"G1.other-before-else", "refused-after-block", editing(refuse_semicolon_before_else<Kind::RightBrace>)},
      {"G1.empty-program", "refused",
       with_source(interpreter(),
                   [](std::string_view text) { return concat(text, lex(text).tokens.empty() ? refused : ""); })},
      {"S5.empty", "refused",
       editing([](Site& site) { site.refuse_if(site.kind == Kind::RightBrace && site.follows(Kind::LeftBrace)); })},
  };
}

Mutants overlooked_error_mutants() {
  const auto overlooking = [](Obligation obligation, std::string name, Repair repair) {
    return Mutant{obligation, std::move(name), with_text_repaired(interpreter(), obligation, std::move(repair))};
  };
  return {
      overlooking("L4.upper-case", "folded", lower_case),
      overlooking("L4.underscore", "taken-as-a-letter", replacing_character("u")),
      overlooking("L4.unknown-character", "skipped", replacing_character(" ")),
      overlooking("L4.unknown-character", "ends-the-program", ending_with("")),
      overlooking("G3.stray-else", "skipped", replacing_word(" ")),
      overlooking("G3.stray-brace", "ends-the-program", ending_with("")),
      overlooking("G3.unclosed-block", "closed-by-the-end", inserting("}")),
      overlooking("G3.missing-body", "taken-as-empty", inserting(";")),
      overlooking("G3.missing-statement", "ends-the-program", ending_with("")),
      overlooking("G3.missing-assign", "assumed", inserting(" = ")),
      overlooking("G3.missing-operand", "taken-as-zero", inserting(" 0 ")),
      overlooking("G3.unclosed-parenthesis", "assumed", inserting(")")),
  };
}

}  // namespace

Mutants syntax_mutants() {
  Mutants all = token_mutants();
  append(all, grammar_mutants());
  append(all, overlooked_error_mutants());
  return all;
}

}  // namespace assay::reference::u64
