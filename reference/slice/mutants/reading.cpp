#include "reference/slice/mutants/reading.hpp"

#include <algorithm>

#include "reference/core/encoding.hpp"
#include "reference/core/lexical_faults.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

void read_integer(Reading& reading) {
  reading.take(Kind::Integer, reading.end_of_run(1, digits));
  if (reading.ends_file() || !is_letter(reading.rest[reading.length])) return;
  reading.skip(reading.length + 1);
  reading.refuse("L5.digit-then-letter");
}

void read_string(Reading& reading) {
  const std::size_t end = reading.rest.find_first_of("\"\n", 1);
  if (end == std::string_view::npos) {
    reading.skip(reading.rest.size());
    return reading.refuse("L5.unclosed-string");
  }
  reading.take(Kind::String, end + 1);
  if (reading.rest[end] == '\n') reading.refuse("L2.newline-in-string");
}

void read_rightly(Reading& reading) {
  constexpr std::string_view symbols = "+-*:[]();";  // In the order of Kind.
  const std::string_view rest = reading.rest;
  const char first = rest[0];
  if (first == ' ' || first == '\t' || first == '\n' || first == '\r') return reading.skip(1);
  if (first == '#') return reading.skip(rest.find('\n'));
  if (first == '"') return read_string(reading);
  if (is_digit(first) || (first == '-' && rest.size() > 1 && is_digit(rest[1]))) return read_integer(reading);
  if (is_letter(first)) {
    const std::size_t length = reading.end_of_run(1, letters_and_digits);
    return reading.take(keyword_named(rest.substr(0, length)).value_or(Kind::Identifier), length);
  }
  if (const std::size_t symbol = symbols.find(first); symbol != std::string_view::npos) {
    return reading.take(static_cast<Kind>(static_cast<std::size_t>(Kind::Plus) + symbol), 1);
  }
  const Diagnostic stray = stray_character(rest, 0, first == '_' ? "T2.underscore" : "L5.unknown-character");
  reading.skip(stray.lexeme.size());
  reading.refuse(stray.obligation);
}

}  // namespace

bool Reading::follows_operand() const {
  if (before.empty()) return false;
  const Kind last = before.back().kind;
  if (last == Kind::Identifier) {
    return before.size() < 2 || (before.end()[-2].kind != Kind::Var && before.end()[-2].kind != Kind::Set);
  }
  return last == Kind::Integer || last == Kind::String || last == Kind::RightParenthesis || last == Kind::RightBracket;
}

std::size_t Reading::end_of_run(std::size_t start, std::string_view characters) const {
  return std::min(rest.size(), rest.find_first_not_of(characters, start));
}

void Reading::take(Kind taken, std::size_t count) {
  skip(count);
  kind = taken;
}

void Reading::skip(std::size_t count) {
  text = rest.substr(0, count);
  length = text.size();
  kind.reset();
  broken = {};
}

void Reading::refuse(Obligation obligation) {
  kind.reset();
  broken = obligation;
}

void Reading::respell(std::string spelling) { text = spellings.emplace_front(std::move(spelling)); }

void Reading::respell_string(std::string_view content) { respell(concat('"', content, '"')); }

std::optional<Kind> keyword_named(std::string_view word) {
  if (word == "var") return Kind::Var;
  if (word == "set") return Kind::Set;
  if (word == "print") return Kind::Print;
  if (word == "repeat") return Kind::Repeat;
  return std::nullopt;
}

Tokens read_tokens(std::string_view text, const Session& session, const Mistakes& mistakes, Spellings& spellings) {
  Tokens result{{}, wrong_encoding(text)};
  std::size_t offset = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
  while (!result.fault && offset < text.size()) {
    Reading reading{text.substr(offset), result.tokens, session, spellings};
    read_rightly(reading);
    mistakes.tamper_with(reading);
    if (reading.kind) {
      result.tokens.push_back({*reading.kind, static_cast<std::uint32_t>(offset), reading.text});
    } else if (!reading.broken.empty()) {
      result.fault = {Phase::Syntax, reading.broken, offset, "this is no token", std::string(reading.text)};
    }
    offset += reading.length;
  }
  return result;
}

}  // namespace assay::reference::slice::faulty
