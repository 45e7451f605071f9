// Splits source text into tokens.
#pragma once

#include <algorithm>
#include <cctype>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "error.h"

namespace fern {

struct Token {
  enum class Kind { Number, String, Name, Symbol, End };  // Keywords are symbols.
  Kind kind;
  std::string text;
  int line;
};

class Lexer {
 public:
  explicit Lexer(std::string source) : source_(std::move(source)) {}

  std::vector<Token> tokens() {
    std::vector<Token> result;
    for (skipBlanks(); at_ < source_.size(); skipBlanks()) result.push_back(next());
    result.push_back({Token::Kind::End, "", result.empty() ? 1 : result.back().line});
    return result;
  }

 private:
  unsigned char peek() const { return at_ < source_.size() ? source_[at_] : '\n'; }

  void skipBlanks() {
    while (at_ < source_.size()) {
      if (peek() == '#') {
        if (on(Bug::CommentLinesUncounted) && (at_ == 0 || source_[at_ - 1] == '\n')) --line_;
        at_ = std::min(source_.find('\n', at_), source_.size());
      } else if (std::isspace(peek())) {
        if (source_[at_++] == '\n') ++line_;
      } else {
        break;
      }
    }
  }

  Token next() {
    static const std::set<std::string> keywords = {
        "and",    "array",    "break", "const", "continue", "do",   "elif",  "else", "end",       "false",
        "for",    "function", "if",    "in",    "mod",      "not",  "of",    "or",   "procedure", "record",
        "repeat", "return",   "step",  "then",  "to",       "true", "until", "var",  "while"};
    static const std::set<std::string> pairs = {":=", "<=", ">=", "<>"};
    std::string text;
    if (std::isdigit(peek())) {
      while (std::isdigit(peek())) text += source_[at_++];
      return {Token::Kind::Number, text, line_};
    }
    if (std::isalpha(peek()) || peek() == '_') {
      while (std::isalnum(peek()) || peek() == '_') text += source_[at_++];
      return {keywords.contains(text) ? Token::Kind::Symbol : Token::Kind::Name, text, line_};
    }
    if (peek() == '"') return stringLiteral();
    text = source_.substr(at_, 2);
    if (!pairs.contains(text)) {
      text.resize(1);
      if (text.find_first_of("+-*/^=<>()[]{},:.") != 0) syntaxError(line_, "unexpected character " + quote(text));
    }
    at_ += text.size();
    return {Token::Kind::Symbol, text, line_};
  }

  char stringCharacter() {
    if (peek() == '\n' || (peek() == '#' && on(Bug::HashInString))) syntaxError(line_, "unterminated string");
    return source_[at_++];
  }

  Token stringLiteral() {
    std::string text;
    ++at_;
    for (char c = stringCharacter(); c != '"'; c = stringCharacter()) text += c == '\\' ? escape(stringCharacter()) : c;
    return {Token::Kind::String, text, line_};
  }

  char escape(char c) const {
    if (c == 'n') return '\n';
    if (c == 't') return on(Bug::TabEscape) ? 't' : '\t';
    if (c != '"' && c != '\\') syntaxError(line_, "unknown escape " + quote({'\\', c}));
    return c;
  }

  std::string source_;
  std::size_t at_ = 0;
  int line_ = 1;
};

}  // namespace fern
