#include "reference/slice/lex_stage.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "reference/core/text.hpp"

namespace assay::reference::slice {
namespace {

std::string most_common_identifier(const std::vector<Token>& tokens, Trace trace) {
  std::map<std::string_view, std::size_t> counts;
  std::size_t highest = 0;
  for (const Token& token : tokens) {
    if (token.kind == Kind::Identifier) highest = std::max(highest, ++counts[token.text]);
  }
  std::vector<std::string_view> names;
  for (const auto& [name, count] : counts) {
    if (count == highest) names.push_back(name);
  }
  trace.note(names.empty() ? "O2.none" : (names.size() == 1 ? "O2.single" : "O2.tie"));
  return names.empty() ? "" : concat("Most Common Identifier: ", join(names, ", "), '\n');
}

std::string totals(std::string_view text, const std::vector<Token>& tokens, Trace trace) {
  std::size_t strings = 0;
  std::size_t longest = 0;
  for (const Token& token : tokens) {
    if (token.kind != Kind::String) continue;
    ++strings;
    longest = std::max(longest, unquoted(token.text).size());
  }
  trace.note("O3.totals");
  trace.note(tokens.empty() ? "O3.no-tokens" : (strings == 0 ? "O3.no-strings" : "O3.strings"));

  std::string lines = concat("Total lines: ", std::ranges::count(text, '\n'), "\nTotal tokens: ", tokens.size(), '\n');
  if (!tokens.empty()) lines += concat("Total strings: ", strings, '\n');
  if (strings > 0) lines += concat("Length of longest string: ", longest, '\n');
  return lines;
}

}  // namespace

std::string list_entry(const Token& token) {
  static constexpr std::array<std::string_view, 16> names{"SET",    "PRINT",  "VAR",    "REPEAT", "IDENT", "ICONST",
                                                          "SCONST", "PLUS",   "MINUS",  "STAR",   "COLON", "LSQ",
                                                          "RSQ",    "LPAREN", "RPAREN", "SC"};
  const std::string_view name = names.at(static_cast<std::size_t>(token.kind));
  if (token.kind == Kind::String) return concat(name, '(', unquoted(token.text), ')');
  if (token.kind == Kind::Identifier || token.kind == Kind::Integer) return concat(name, '(', token.text, ')');
  return std::string(name);
}

void print_lex_output(std::string_view text, const Tokens& input, Session& session) {
  const bool verbose = session.has_flag("-v");
  const bool most_common = session.has_flag("-mci");
  const bool sum = session.has_flag("-sum");
  const int flags = int{verbose} + int{most_common} + int{sum};

  session.trace.note_if(flags == 0, "O1.silent");
  if (verbose) {
    session.trace.note("O1.tokens");
    for (const Token& token : input.tokens) session.host.write(list_entry(token) + '\n');
  }
  if (input.fault) {
    session.trace.note_if(flags > 0, "O1.stops-at-error");
    throw Rejection(*input.fault);
  }
  session.trace.note_if(flags > 1, "O1.order");
  if (most_common) session.host.write(most_common_identifier(input.tokens, session.trace));
  if (sum) session.host.write(totals(text, input.tokens, session.trace));
}

}  // namespace assay::reference::slice
