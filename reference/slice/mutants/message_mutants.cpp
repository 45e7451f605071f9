#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"

namespace assay::reference::slice::faulty {
namespace {

void reword(Message& message, std::string_view from, std::string_view to) {
  if (message.text.starts_with(from)) message.text.replace(0, from.size(), to);
}

/// Moves the line number that follows `prefix`.
void shift_line(Message& message, std::string_view prefix, int distance) {
  if (!message.text.starts_with(prefix)) return;
  const std::size_t length = message.text.find_first_not_of("0123456789", prefix.size()) - prefix.size();
  if (const auto line = parse_decimal<int>(std::string_view(message.text).substr(prefix.size(), length))) {
    message.text.replace(prefix.size(), length, std::to_string(*line + distance));
  }
}

constexpr std::string_view lexical_prefix = "Error on line ";

bool is_lexical(const Message& message, Obligation obligation) {
  return message.stage == "lex" && message.fault.obligation == obligation;
}

}  // namespace

Mutants message_mutants() {
  return mutants_of<Message>({
      {"K2.lexer-usage", "flag-in-the-parsers-words",
       [](Message& message) { reword(message, "INVALID FLAG", "UNKNOWN FLAG"); }},
      {"K2.lexer-usage", "file-not-named",
       [](Message& message) {
         if (message.text.starts_with("UNABLE TO OPEN")) message.text = "UNABLE TO OPEN\n";
       }},
      {"K2.lexer-usage", "file-names-as-one-word",
       [](Message& message) { reword(message, "TOO MANY FILE NAMES", "TOO MANY FILENAMES"); }},
      {"K2.parser-usage", "flag-not-named",
       [](Message& message) {
         if (message.text.starts_with("UNKNOWN FLAG")) message.text = "UNKNOWN FLAG\n";
       }},
      {"K2.parser-usage", "file-in-the-lexers-words",
       [](Message& message) { reword(message, "COULD NOT OPEN", "UNABLE TO OPEN"); }},
      {"K2.parser-usage", "filenames-as-two-words",
       [](Message& message) { reword(message, "TOO MANY FILENAMES", "TOO MANY FILE NAMES"); }},
      {"K2.lexical", "lines-count-from-one", [](Message& message) { shift_line(message, lexical_prefix, 1); }},
      {"K2.lexical", "line-feed-not-yet-counted",
       [](Message& message) {
         if (is_lexical(message, "L2.newline-in-string")) shift_line(message, lexical_prefix, -1);
       }},
      {"K2.lexical", "opening-quote-left-out",
       [](Message& message) {
         if (is_lexical(message, "L2.newline-in-string")) message.text = replace_all(message.text, "(\"", "(");
       }},
      {"K2.lexical", "letter-left-out",
       [](Message& message) {
         if (is_lexical(message, "L5.digit-then-letter")) message.text.erase(message.text.size() - 3, 1);
       }},
      {"K2.located", "lines-count-from-one", [](Message& message) { shift_line(message, "", 1); }},
      {"K2.located", "static-error-worded-as-dynamic",
       [](Message& message) {
         if (message.fault.phase == Phase::Static)
           message.text = concat("RUNTIME ERROR: ", message.fault.message, '\n');
       }},
      {"K2.located", "syntax-error-has-no-line",
       [](Message& message) {
         if (message.stage != "lex" && message.fault.phase == Phase::Syntax)
           message.text = concat("Syntax error: ", message.fault.message, '\n');
       }},
      {"K2.runtime", "starts-with-a-line",
       [](Message& message) { reword(message, "RUNTIME ERROR:", "0: RUNTIME ERROR:"); }},
      {"K2.runtime", "in-lower-case", [](Message& message) { reword(message, "RUNTIME ERROR", "Runtime error"); }},
  });
}

}  // namespace assay::reference::slice::faulty
