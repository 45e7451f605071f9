#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/reading.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool is_stray(const Reading& reading, std::string_view characters) {
  return reading.broken == "L5.unknown-character" && has_any(reading.text, characters);
}

void read_as_times(Reading& reading, std::string_view character) {
  if (!is_stray(reading, character)) return;
  reading.take(Kind::Star, 1);
  reading.text = "*";
}

void close_string(Reading& reading, std::size_t length) {
  reading.take(Kind::String, length);
  reading.respell_string(reading.text.substr(1));
}

void split_before_the_letter_if(Reading& reading, bool condition) {
  if (condition && reading.broken == "L5.digit-then-letter") reading.take(Kind::Integer, reading.length - 1);
}

/// Reads a name that takes in `extra` as if it were a letter.
void widen_names(Reading& reading, std::string_view extra) {
  if (!reading.is_word() && !has_any(reading.rest.substr(0, 1), extra)) return;
  const std::size_t length = reading.end_of_run(0, concat(letters_and_digits, extra));
  if (length > reading.length || !reading.is_word()) reading.take(Kind::Identifier, length);
}

}  // namespace

Mutants lexical_error_mutants() {
  return mutants_of<Reading>({
      {"L2.newline-in-string", "string-goes-on",
       [](Reading& reading) {
         const std::size_t quote = reading.broken == "L2.newline-in-string" ? reading.rest.find('"', 1) : 0;
         if (quote != 0 && quote != std::string_view::npos) reading.take(Kind::String, quote + 1);
       }},
      {"L2.newline-in-string", "line-feed-closes-it",
       [](Reading& reading) {
         if (reading.broken == "L2.newline-in-string") close_string(reading, reading.length - 1);
       }},
      {"L2.newline-in-string", "first-character-unchecked",
       [](Reading& reading) {
         if (reading.rest.starts_with("\"\n\"")) reading.take(Kind::String, 3);
       }},
      {"L5.digit-then-letter", "two-tokens", [](Reading& reading) { split_before_the_letter_if(reading, true); }},
      {"L5.digit-then-letter", "unchecked-after-a-sign",
       [](Reading& reading) { split_before_the_letter_if(reading, reading.text.starts_with('-')); }},
      {"L5.digit-then-letter", "unchecked-for-capitals",
       [](Reading& reading) { split_before_the_letter_if(reading, reading.text.back() <= 'Z'); }},
      {"L5.digit-then-letter", "letters-dropped",
       [](Reading& reading) {
         if (reading.broken != "L5.digit-then-letter") return;
         const std::string_view numeral = reading.text.substr(0, reading.length - 1);
         reading.take(Kind::Integer, reading.end_of_run(1, letters_and_digits));
         reading.text = numeral;
       }},
      {"L5.unknown-character", "skipped",
       [](Reading& reading) {
         if (reading.broken == "L5.unknown-character") reading.skip(1);
       }},
      {"L5.unknown-character", "taken-for-the-end-of-the-file",
       [](Reading& reading) {
         if (reading.broken == "L5.unknown-character") reading.skip(reading.rest.size());
       }},
      {"L5.unknown-character", "equals-sign-skipped",
       [](Reading& reading) {
         if (is_stray(reading, "=")) reading.skip(1);
       }},
      {"L5.unknown-character", "slash-is-an-operator", [](Reading& reading) { read_as_times(reading, "/"); }},
      {"L5.unknown-character", "percent-is-an-operator", [](Reading& reading) { read_as_times(reading, "%"); }},
      {"L5.unknown-character", "comma-is-a-colon",
       [](Reading& reading) {
         if (is_stray(reading, ",")) reading.take(Kind::Colon, 1);
       }},
      {"L5.unknown-character", "braces-are-parentheses",
       [](Reading& reading) {
         if (is_stray(reading, "{}"))
           reading.take(reading.text == "{" ? Kind::LeftParenthesis : Kind::RightParenthesis, 1);
       }},
      {"L5.unknown-character", "letters-run-from-capital-a-to-z",
       [](Reading& reading) { widen_names(reading, "\\^`"); }},
      {"L5.unknown-character", "dollar-is-a-letter", [](Reading& reading) { widen_names(reading, "$"); }},
      {"L5.unknown-character", "fraction-dropped",
       [](Reading& reading) {
         if (reading.is(Kind::Integer) && reading.is_followed_by('.'))
           reading.length = reading.end_of_run(reading.length + 1, digits);
       }},
      {"L5.unknown-character", "two-slashes-start-a-comment",
       [](Reading& reading) {
         if (reading.rest.starts_with("//")) reading.skip(reading.rest.find('\n'));
       }},
      {"L5.unknown-character", "single-quotes-make-a-string",
       [](Reading& reading) {
         const std::size_t quote = is_stray(reading, "'") ? reading.rest.find('\'', 1) : 0;
         if (quote != 0 && quote != std::string_view::npos) reading.take(Kind::String, quote + 1);
       }},
      {"L5.unknown-character", "zero-byte-ends-the-file",
       [](Reading& reading) {
         if (reading.rest.starts_with('\0')) reading.skip(reading.rest.size());
       }},
      {"L5.unclosed-string", "end-of-file-closes-it",
       [](Reading& reading) {
         if (reading.broken == "L5.unclosed-string") close_string(reading, reading.length);
       }},
      {"L5.unclosed-string", "dropped",
       [](Reading& reading) {
         if (reading.broken == "L5.unclosed-string") reading.skip(reading.length);
       }},
      {"T2.underscore", "is-a-letter", [](Reading& reading) { widen_names(reading, "_"); }},
      {"T2.underscore", "continues-a-name",
       [](Reading& reading) {
         if (reading.is_word()) widen_names(reading, "_");
       }},
      {"T4.foreign-text", "byte-255-ends-the-file",
       [](Reading& reading) {
         if (reading.rest.starts_with('\xFF')) reading.skip(reading.rest.size());
       }},
  });
}

}  // namespace assay::reference::slice::faulty
