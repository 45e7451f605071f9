#include "reference/slice/course_messages.hpp"

#include "reference/core/text.hpp"

namespace assay::reference::slice {
namespace {

std::string usage_message(const Diagnostic& fault, bool lexer) {
  const std::string word = printable(fault.lexeme);
  if (fault.obligation.ends_with("invalid-flag")) return concat(lexer ? "INVALID FLAG " : "UNKNOWN FLAG ", word, '\n');
  if (fault.obligation.ends_with("cannot-open")) {
    return concat(lexer ? "UNABLE TO OPEN " : "COULD NOT OPEN ", word, '\n');
  }
  return lexer ? "TOO MANY FILE NAMES\n" : "TOO MANY FILENAMES\n";
}

}  // namespace

std::string course_message(const Diagnostic& fault, const Source& source, const Session& session) {
  const bool lexer = session.stage == "lex";
  const std::string text = concat(fault.message, " [rule ", rule_of(fault.obligation), "]\n");
  if (fault.phase == Phase::Usage) {
    session.trace.note(lexer ? "K2.lexer-usage" : "K2.parser-usage");
    return usage_message(fault, lexer);
  }
  if (fault.phase == Phase::Dynamic) {
    session.trace.note("K2.runtime");
    return concat("RUNTIME ERROR: ", text);
  }
  if (!lexer) {
    session.trace.note("K2.located");
    return concat(source.place_of(fault.offset).line - 1, ": ", text);
  }

  session.trace.note("K2.lexical");
  const std::size_t line = source.place_of(fault.offset + fault.lexeme.size()).line - 1;
  const bool lexeme_explains = rule_of(fault.obligation) != "T4" && rule_of(fault.obligation) != "D5";
  return concat("Error on line ", line, " (", fault.lexeme, ")\n", lexeme_explains ? "" : text);
}

}  // namespace assay::reference::slice
