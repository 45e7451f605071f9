#pragma once

#include <string_view>

#include "reference/core/encoding.hpp"
#include "reference/core/token.hpp"

namespace assay::reference {

/// Calls `visit` with each stretch of white space and comments: before each token, and after the last one up to the
/// lexical fault or the end of the text. Only tracing looks there.
template <class Kind>
void for_each_gap(std::string_view text, const BasicTokens<Kind>& input, const auto& visit) {
  std::size_t start = 0;
  for (const BasicToken<Kind>& token : input.tokens) {
    visit(text.substr(start, token.offset - start));
    start = token.end();
  }
  visit(text.substr(start, input.fault ? input.fault->offset - start : std::string_view::npos));
}

/// Calls `visit` with each token but the last, the gap after it, and the next token.
template <class Kind>
void for_each_neighbours(std::string_view text, const BasicTokens<Kind>& input, const auto& visit) {
  for (std::size_t index = 1; index < input.tokens.size(); ++index) {
    const BasicToken<Kind>& before = input.tokens[index - 1];
    const BasicToken<Kind>& after = input.tokens[index];
    visit(before, text.substr(before.end(), after.offset - before.end()), after);
  }
}

/// Notes rule T4, which every language has.
template <class Kind>
void trace_saved_form(std::string_view text, const BasicTokens<Kind>& input, Trace trace) {
  trace.note_if(text.starts_with(byte_order_mark), "T4.byte-order-mark");
  for_each_gap(text, input, [&](std::string_view gap) {
    trace.note_if(gap.find('\r') != std::string_view::npos, "T4.carriage-return");
  });
}

}  // namespace assay::reference
