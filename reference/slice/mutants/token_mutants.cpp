#include <algorithm>

#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/reading.hpp"

namespace assay::reference::slice::faulty {
namespace {

void cut_name(Reading& reading, std::size_t longest) {
  if (reading.is(Kind::Identifier)) reading.text = reading.text.substr(0, longest);
}

void cut_string(Reading& reading, std::size_t longest) {
  if (reading.is(Kind::String)) reading.respell_string(unquoted(reading.text).substr(0, longest));
}

void split_off_keyword(Reading& reading, std::string_view before) {
  for (const std::string_view keyword : {"var", "set", "print", "repeat"}) {
    if (reading.is(Kind::Identifier) && reading.text.starts_with(keyword) &&
        has_any(reading.text.substr(keyword.size(), 1), before)) {
      reading.take(*keyword_named(keyword), keyword.size());
    }
  }
}

/// As a lexer does that reads one character too far, and does not put it back.
void swallow_next_if(Reading& reading, bool condition, std::string_view characters) {
  if (condition && has_any(reading.rest.substr(reading.length, 1), characters)) ++reading.length;
}

void lose_at_end_if(Reading& reading, bool condition) {
  if (condition && reading.ends_file()) reading.skip(reading.length);
}

bool holds(const Reading& reading, std::string_view characters) {
  return reading.is(Kind::String) && has_any(reading.text, characters);
}

}  // namespace

Mutants token_mutants() {
  return mutants_of<Reading>({
      {"L3.hash-in-string", "starts-a-comment",
       [](Reading& reading) {
         if (holds(reading, "#")) reading.refuse("L2.newline-in-string");
       }},
      {"L3.hash-in-string", "cuts-the-value",
       [](Reading& reading) {
         if (holds(reading, "#")) reading.respell_string(reading.text.substr(1, reading.text.find('#') - 1));
       }},
      {"L3.hash-in-string", "comment-only-after-a-space",
       [](Reading& reading) {
         if (reading.is(Kind::String) && find_text(reading.text, " #") != std::string_view::npos) reading.refuse();
       }},
      {"L4.keyword", "repeat-is-a-name",
       [](Reading& reading) {
         if (reading.is(Kind::Repeat)) reading.kind = Kind::Identifier;
       }},
      {"L4.keyword", "set-and-var-swapped",
       [](Reading& reading) {
         if (!reading.is_for_a_value() && (reading.is(Kind::Set) || reading.is(Kind::Var)))
           reading.kind = reading.is(Kind::Set) ? Kind::Var : Kind::Set;
       }},
      {"L4.identifier", "keyword-prefix-wins",
       [](Reading& reading) { split_off_keyword(reading, letters_and_digits); }},
      {"L4.identifier", "keyword-ends-at-a-digit", [](Reading& reading) { split_off_keyword(reading, digits); }},
      {"L4.identifier", "no-digits",
       [](Reading& reading) {
         if (reading.is(Kind::Identifier))
           reading.take(Kind::Identifier, std::min(reading.length, reading.text.find_first_of(digits)));
       }},
      {"L4.identifier", "no-capitals",
       [](Reading& reading) {
         if (reading.is(Kind::Identifier) && lower_case(reading.text) != reading.text) reading.refuse();
       }},
      {"L4.identifier", "z-is-no-letter",
       [](Reading& reading) {
         if (reading.is(Kind::Identifier) && has_any(reading.text, "zZ")) reading.refuse();
       }},
      {"L4.identifier", "cut-to-8-characters", [](Reading& reading) { cut_name(reading, 8); }},
      {"L4.identifier", "cut-to-255-characters", [](Reading& reading) { cut_name(reading, 255); }},
      {"L4.identifier", "words-of-another-language-reserved",
       [](Reading& reading) {
         if (reading.text == "int" || reading.text == "string") reading.kind = Kind::Var;
       }},
      {"L4.integer", "nine-digits-at-most",
       [](Reading& reading) {
         if (reading.is(Kind::Integer) && !reading.is_negative() && reading.length > 9) reading.take(Kind::Integer, 9);
       }},
      {"L4.integer", "zero-stands-alone",
       [](Reading& reading) {
         if (reading.is(Kind::Integer) && reading.text.starts_with('0')) reading.take(Kind::Integer, 1);
       }},
      {"L4.negative-integer", "minus-is-always-a-token",
       [](Reading& reading) {
         if (reading.is_negative()) reading.take(Kind::Minus, 1);
       }},
      {"L4.negative-integer", "sign-lost",
       [](Reading& reading) {
         if (reading.is_negative()) reading.text.remove_prefix(1);
       }},
      {"L4.negative-integer", "character-after-minus-lost",
       [](Reading& reading) { swallow_next_if(reading, reading.is(Kind::Minus), "(\"-abcdefghijklmnopqrstuvwxyz"); }},
      {"L4.negative-integer", "sign-may-stand-apart",
       [](Reading& reading) {
         const std::size_t end =
             reading.is(Kind::Minus) && reading.is_followed_by(' ') ? reading.end_of_run(2, digits) : 0;
         if (end <= 2 || reading.follows_operand()) return;
         reading.take(Kind::Integer, end);
         reading.respell(concat('-', reading.text.substr(2)));
       }},
      {"L4.string", "empty-refused",
       [](Reading& reading) {
         if (reading.text == "\"\"") reading.refuse();
       }},
      {"L4.string", "spaces-skipped",
       [](Reading& reading) {
         if (reading.is(Kind::String)) reading.respell(replace_all(reading.text, " ", ""));
       }},
      {"L4.string", "cut-to-255-bytes", [](Reading& reading) { cut_string(reading, 255); }},
      {"L4.string", "cut-to-4095-bytes", [](Reading& reading) { cut_string(reading, 4095); }},
      {"L4.string", "ends-at-the-last-quote-of-the-line",
       [](Reading& reading) {
         if (reading.is(Kind::String))
           reading.take(Kind::String, reading.rest.substr(0, reading.rest.find('\n')).rfind('"') + 1);
       }},
      {"L4.string", "semicolon-ends-it",
       [](Reading& reading) {
         if (holds(reading, ";")) reading.refuse();
       }},
      {"L4.symbol", "brackets-swapped",
       [](Reading& reading) {
         if (!reading.is_for_a_value() && (reading.text == "[" || reading.text == "]"))
           reading.kind = reading.text == "[" ? Kind::RightBracket : Kind::LeftBracket;
       }},
      {"L4.symbol", "doubled-operator-is-one",
       [](Reading& reading) {
         swallow_next_if(reading, reading.is(Kind::Star) || reading.is(Kind::Plus), reading.text);
       }},
      {"T1.comment", "ends-at-a-semicolon",
       [](Reading& reading) {
         if (reading.is_comment() && has_any(reading.text, ";")) reading.skip(reading.text.find(';') + 1);
       }},
      {"T1.comment", "ends-at-a-second-hash",
       [](Reading& reading) {
         if (reading.is_comment() && has_any(reading.text.substr(1), "#")) reading.skip(reading.text.find('#', 1) + 1);
       }},
      {"T1.comment", "quotes-are-still-strings",
       [](Reading& reading) {
         if (reading.is_comment()) reading.skip(std::min(reading.length, reading.text.find('"')));
       }},
      {"T1.comment", "empty-one-takes-the-next-line",
       [](Reading& reading) {
         if (reading.text == "#") reading.skip(reading.rest.find('\n', 2));
       }},
      {"T1.comment", "only-between-statements",
       [](Reading& reading) {
         if (reading.is_comment() && !reading.before.empty() && reading.before.back().kind != Kind::Semicolon)
           reading.refuse();
       }},
      {"T1.comment", "cut-to-255-bytes",
       [](Reading& reading) {
         if (reading.is_comment() && reading.length > 255) reading.skip(255);
       }},
      {"T1.comment-at-end", "refused",
       [](Reading& reading) {
         if (reading.is_comment() && reading.ends_file()) reading.refuse();
       }},
      {"T1.token-at-end", "word-lost", [](Reading& reading) { lose_at_end_if(reading, reading.is_word()); }},
      {"T1.token-at-end", "integer-lost", [](Reading& reading) { lose_at_end_if(reading, reading.is(Kind::Integer)); }},
      {"T1.token-at-end", "minus-lost", [](Reading& reading) { lose_at_end_if(reading, reading.is(Kind::Minus)); }},
      {"T1.token-at-end", "semicolon-lost",
       [](Reading& reading) { lose_at_end_if(reading, reading.is(Kind::Semicolon)); }},
      {"T1.adjacent", "keyword-needs-a-space",
       [](Reading& reading) {
         if (reading.is_word() && !reading.is(Kind::Identifier) &&
             (reading.is_followed_by('(') || reading.is_followed_by('"')))
           reading.refuse();
       }},
      {"T1.adjacent", "operator-after-a-name-lost",
       [](Reading& reading) { swallow_next_if(reading, reading.is(Kind::Identifier), "+*"); }},
      {"T1.adjacent", "operator-after-an-integer-lost",
       [](Reading& reading) { swallow_next_if(reading, reading.is(Kind::Integer), "+*"); }},
      {"T1.adjacent", "operator-after-a-string-lost",
       [](Reading& reading) { swallow_next_if(reading, reading.is(Kind::String), "+*"); }},
      {"T1.layout", "tab-refused",
       [](Reading& reading) {
         if (reading.text == "\t") reading.refuse();
       }},
      {"T1.layout", "statement-must-fit-on-a-line",
       [](Reading& reading) {
         if (reading.text == "\n" && reading.is_for_a_value() && !reading.before.empty() &&
             reading.before.back().kind != Kind::Semicolon)
           reading.refuse();
       }},
      {"T2.case-matters", "keywords-in-any-case",
       [](Reading& reading) {
         if (reading.is_word()) reading.kind = keyword_named(lower_case(reading.text)).value_or(Kind::Identifier);
       }},
      {"T2.case-matters", "names-folded",
       [](Reading& reading) {
         if (reading.is(Kind::Identifier) && reading.session.stage == "run") reading.respell(lower_case(reading.text));
       }},
      {"T3.no-escapes", "backslash-n-is-a-line-feed",
       [](Reading& reading) {
         if (reading.is(Kind::String)) reading.respell(replace_all(reading.text, "\\n", "\n"));
       }},
      {"T3.no-escapes", "backslash-hides-the-quote",
       [](Reading& reading) {
         if (reading.is(Kind::String) && reading.text.ends_with("\\\"")) reading.refuse();
       }},
      {"T3.any-bytes", "ends-at-a-zero-byte",
       [](Reading& reading) {
         if (reading.is(Kind::String)) cut_string(reading, unquoted(reading.text).find('\0'));
       }},
      {"T3.any-bytes", "byte-255-is-the-end-of-the-file",
       [](Reading& reading) {
         if (holds(reading, "\xFF")) reading.refuse("L5.unclosed-string");
       }},
      {"T5.glued-minus", "adds",
       [](Reading& reading) {
         if (reading.is_for_a_value() && reading.is_negative() && reading.follows_operand())
           reading.take(Kind::Plus, 1);
       }},
      {"T5.glued-minus", "constant-ignored",
       [](Reading& reading) {
         if (reading.is_for_a_value() && reading.is_negative() && reading.follows_operand())
           reading.skip(reading.length);
       }},
  });
}

}  // namespace assay::reference::slice::faulty
