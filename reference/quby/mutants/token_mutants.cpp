#include "reference/core/mutants/text_edits.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/interpreter.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/overlooking.hpp"

namespace assay::reference::quby::mutation {
namespace {

using Site = TokenSite<Kind>;

Variant editing(void (*edit)(Site&)) {
  return with_token_edit<Kind>(interpreter(), [](std::string_view text, const Session&) { return lex(text); }, edit);
}

std::string refusing_a_final_comment(std::string_view text) {
  const Tokens input = lex(text);
  const std::string_view tail = text.substr(input.tokens.empty() ? 0 : input.tokens.back().end());
  const bool ends_in_comment = !input.fault && has_any(tail.substr(tail.rfind('\n') + 1), "%");
  return concat(text, ends_in_comment ? "\n" : "", ends_in_comment ? refused : "");
}

FaultTest at_character(char character) {
  return [character](const Diagnostic& fault, std::string_view text) { return text[fault.offset] == character; };
}

bool runs_to_the_end(const Diagnostic& fault, std::string_view text) {
  return !has_any(text.substr(fault.offset), "\n");
}

void mark_capitals_in_names(Site& site) {
  if (site.kind != Kind::Identifier) return;
  std::string marked;
  for (const char letter : site.text) marked += concat(letter, letter >= 'A' && letter <= 'Z' ? "0" : "");
  site.text = marked;
}

Mutants spacing_mutants() {
  return {
      {"T1.comment", "only-on-a-line-of-its-own", editing([](Site& site) {
         site.refuse_if(site.before != nullptr && has_any(site.gap.substr(0, site.gap.find('\n')), "%"));
       })},
      {"T1.comment", "quote-starts-a-string", editing([](Site& site) { site.refuse_if(has_any(site.gap, "\"")); })},
      {"T1.comment-at-end", "needs-a-newline", with_source(interpreter(), refusing_a_final_comment)},
      {"T1.layout", "form-feed-unknown", editing([](Site& site) { site.refuse_if(has_any(site.gap, "\f")); })},
      {"T1.layout", "line-ends-an-assignment",
       editing([](Site& site) { site.refuse_if(site.follows(Kind::Assign) && has_any(site.gap, "\n")); })},
  };
}

Mutants word_mutants() {
  return {
      {"T2.whole-word", "keyword-prefix-splits", editing([](Site& site) {
         site.refuse_if(site.kind == Kind::Identifier && (site.text.starts_with("end") || site.text.starts_with("if")));
       })},
      {"T2.whole-word", "digits-left-out", editing([](Site& site) {
         if (site.kind == Kind::Identifier) std::erase_if(site.text, [](char byte) { return byte <= '9'; });
       })},
      {"T2.any-case", "keywords-in-small-letters", editing([](Site& site) {
         if (is_keyword(site.kind) && site.text != spelling_of(site.kind)) site.text += "0";
       })},
      {"T2.any-case", "case-matters-in-names", editing(mark_capitals_in_names)},
      {"T2.former-keyword", "not-reserved",
       editing([](Site& site) { site.refuse_if(lower_case(site.text) == "not"); })},
      {"T2.former-keyword", "until-reserved",
       editing([](Site& site) { site.refuse_if(lower_case(site.text) == "until"); })},
      {"T2.former-keyword", "char-reserved",
       editing([](Site& site) { site.refuse_if(lower_case(site.text) == "char"); })},
      {"T2.long-name", "all-characters-count", editing([](Site& site) {
         if (site.kind != Kind::Identifier || site.text.size() <= significant_name_length) return;
         site.text = concat('n', std::hash<std::string>()(lower_case(site.text)));
       })},
      {"T2.long-name", "one-character-short", editing([](Site& site) {
         if (site.kind == Kind::Identifier) site.text = site.text.substr(0, significant_name_length - 1);
       })},
  };
}

Mutants literal_mutants() {
  return {
      {"T3.string", "letters-folded", editing([](Site& site) { site.text = lower_case(site.text); })},
      {"T3.percent", "percent-starts-a-comment", editing([](Site& site) { site.refuse_if(has_any(site.text, "%")); })},
      {"T3.string", "empty-refused", editing([](Site& site) { site.refuse_if(site.text == "\"\""); })},
      {"T3.no-escapes", "backslash-escapes",
       editing([](Site& site) { site.text = replace_all(replace_all(site.text, "\\t", "\t"), "\\", ""); })},
      overlooking("T3.unclosed-string", "closed-by-the-end-of-the-file", runs_to_the_end),
      overlooking("T3.unclosed-string", "spans-lines", std::not_fn(runs_to_the_end)),
      overlooking("T3.digit-then-letter", "two-tokens"),
      overlooking("T3.unknown-character", "skipped"),
      overlooking("T3.unknown-character", "underscore-in-names", at_character('_')),
      overlooking("T3.unknown-character", "braces-are-comments", at_character('{')),
      overlooking("T3.zero-byte", "kept"),
      overlooking("T3.literal-too-large", "integer-wraps", "the integer"),
      overlooking("T3.literal-too-large", "string-of-any-length", "the string is"),
  };
}

}  // namespace

Mutants token_mutants() {
  Mutants all = spacing_mutants();
  append(all, word_mutants());
  append(all, literal_mutants());
  return all;
}

}  // namespace assay::reference::quby::mutation
