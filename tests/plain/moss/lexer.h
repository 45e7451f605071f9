// Source text to tokens.
#pragma once

#include <algorithm>
#include <cctype>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "bugs.h"

namespace moss {

// Fixed covers keywords and punctuation. Bad carries a lexical error to the parser, so errors come in source order.
enum class TokenKind { Name, Number, String, Fixed, Bad, End };

struct Token {
  TokenKind kind;
  std::string text;
  std::string payload;  // A string's contents, or a bad token's message.
  int line;
};

class Lexer {
 public:
  explicit Lexer(std::string_view source) : source_(source) {}

  std::vector<Token> tokens() {
    std::vector<Token> all;
    do {
      all.push_back(next());
    } while (all.back().kind != TokenKind::End && all.back().kind != TokenKind::Bad);
    return all;
  }

 private:
  bool done() const { return at_ >= source_.size(); }
  unsigned char peek(size_t ahead = 0) const { return at_ + ahead < source_.size() ? source_[at_ + ahead] : '\0'; }
  bool sees(std::string_view text) const { return source_.substr(at_).starts_with(text); }

  Token token(TokenKind kind, const std::string& payload = "") const {
    return {kind, std::string(source_.substr(start_, at_ - start_)), payload, line_};
  }

  Token next() {
    while (std::isspace(peek()) || sees("//") || sees("/*")) {
      if (sees("//")) {
        at_ = std::min(source_.find('\n', at_), source_.size());
      } else if (sees("/*")) {
        if (!skipBlockComment()) return {TokenKind::Bad, "/*", "Comment is never closed.", line_};
      } else if (source_[at_++] == '\n') {
        ++line_;
      }
    }
    start_ = at_;
    if (done()) return {TokenKind::End, "end of file", "", line_};
    if (std::isdigit(peek())) return number();
    if (std::isalpha(peek()) || peek() == '_') return word();
    if (peek() == '"') return string();
    return punctuation();
  }

  bool skipBlockComment() {
    const size_t end = source_.find("*/", at_ + 2);
    if (end == std::string_view::npos) return false;
    for (; at_ < end + 2; ++at_) {
      if (peek() == '\n' && !has(Bug::CommentLinesUncounted)) ++line_;
    }
    return true;
  }

  void skipDigits() {
    while (std::isdigit(peek())) ++at_;
  }

  Token number() {
    skipDigits();
    if (peek() == '.' && std::isdigit(peek(1))) {
      ++at_;
      skipDigits();
    }
    const size_t firstDigit = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
    if (peek() == 'e' && std::isdigit(peek(firstDigit)) && !has(Bug::NoExponentLiterals)) {
      at_ += firstDigit;
      skipDigits();
    }
    return token(TokenKind::Number);
  }

  Token word() {
    static const std::set<std::string_view> keywords = {"base",  "break",  "class", "const", "continue", "else",
                                                        "false", "fn",     "for",   "if",    "in",       "let",
                                                        "none",  "return", "say",   "self",  "true",     "while"};
    while (std::isalnum(peek()) || peek() == '_') ++at_;
    return token(keywords.contains(source_.substr(start_, at_ - start_)) ? TokenKind::Fixed : TokenKind::Name);
  }

  Token string() {
    std::string contents;
    for (++at_; peek() != '"'; ++at_) {
      if (done() || peek() == '\n') return {TokenKind::Bad, "\"", "String is never closed.", line_};
      if (peek() != '\\') {
        contents += source_[at_];
        continue;
      }
      ++at_;
      switch (peek()) {
        case 'n': contents += '\n'; break;
        case 't': contents += has(Bug::TabEscapeLiteral) ? 't' : '\t'; break;
        case '"':
        case '\\': contents += source_[at_]; break;
        default:
          return {TokenKind::Bad, std::string(source_.substr(at_ - 1, std::isgraph(peek()) ? 2 : 1)), "Unknown escape.",
                  line_};
      }
    }
    ++at_;
    return token(TokenKind::String, contents);
  }

  Token punctuation() {
    for (const char* pair : {"==", "!=", "<=", ">=", "&&", "||", "**", "+=", "-=", "*="}) {
      if (!sees(pair)) continue;
      at_ += 2;
      return token(TokenKind::Fixed);
    }
    constexpr std::string_view singles = "(){}[],.;:?+-*/%<>=!";
    if (singles.find(source_[at_++]) == std::string_view::npos) return token(TokenKind::Bad, "Stray character.");
    return token(TokenKind::Fixed);
  }

  std::string_view source_;
  size_t start_ = 0;
  size_t at_ = 0;
  int line_ = 1;
};

}  // namespace moss
