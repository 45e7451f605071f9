#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "reference/core/mutants/mutant.hpp"
#include "reference/core/token.hpp"

// Mistakes of a lexer or a parser, made by changing the program's text before the reference reads it.
namespace assay::reference {

/// Text that starts no token. A mutant that wrongly refuses something puts this in its place.
constexpr std::string_view refused = "\x01";

/// One token of a program, and the text that is to stand for it and for the gap before it.
template <class Kind>
struct TokenSite {
  Kind kind;
  std::string text;
  std::string gap;
  const BasicToken<Kind>* first;   ///< Of the whole program.
  const BasicToken<Kind>* before;  ///< Null for the first token.
  const BasicToken<Kind>* after;   ///< Null for the last.
  bool ends_text;
  std::string_view dialect;

  bool follows(Kind other) const { return before != nullptr && before->kind == other; }
  bool precedes(Kind other) const { return after != nullptr && after->kind == other; }
  void refuse_if(bool unwanted) {
    if (unwanted) text = refused;
  }
};

/// Lets `edit` change each token that `lex` finds.
template <class Kind>
Variant with_token_edit(const Interpreter& base, BasicTokens<Kind> (*lex)(std::string_view text, const Session&),
                        void (*edit)(TokenSite<Kind>&)) {
  return with_execution(base, [&base, lex, edit](const Source& source, Session& session) {
    const std::string_view text = source.text();
    const std::vector<BasicToken<Kind>> tokens = lex(text, session).tokens;
    std::string edited;
    std::size_t done = 0;
    for (const BasicToken<Kind>& token : tokens) {
      TokenSite<Kind> site{token.kind,
                           std::string(token.text),
                           std::string(text.substr(done, token.offset - done)),
                           tokens.data(),
                           &token == &tokens.front() ? nullptr : &token - 1,
                           &token == &tokens.back() ? nullptr : &token + 1,
                           token.end() == text.size(),
                           session.dialect};
      edit(site);
      edited.append(site.gap).append(site.text);
      done = token.end();
    }
    base.execute(Source(source.name(), edited.append(text.substr(done))), session);
  });
}

/// Takes the text from a fault's place to the end, and gives what is to stand there instead.
using Repair = std::function<std::string(std::string_view rest)>;

/// Overlooks a syntax error against `obligation`, by mending the text and starting again.
Variant with_text_repaired(const Interpreter& base, Obligation obligation, Repair repair);

Repair inserting(std::string text);
Repair replacing_character(std::string text);
Repair replacing_word(std::string text);  ///< The next run of letters, digits and `_`, or else one character.
Repair ending_with(std::string text);     ///< All the rest is dropped.

/// Refuses a program in which one of `openers` stands inside `limit` others.
Variant with_nesting_limit(const Interpreter& base, std::string_view openers, std::string_view closers, int limit);

/// Does the work of one stage or dialect when asked for another.
Variant with_stage_mistaken(const Interpreter& base, std::string asked, std::string done);
Variant with_dialect_mistaken(const Interpreter& base, std::string asked, std::string done);

}  // namespace assay::reference
