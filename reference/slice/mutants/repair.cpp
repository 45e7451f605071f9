#include "reference/slice/mutants/repair.hpp"

#include <algorithm>

#include "reference/slice/parser.hpp"

namespace assay::reference::slice::faulty {
namespace {

/// Gives edited tokens offsets that rise again, so that the next fault can be found among them.
void renumber(Tokens& input) {
  std::uint32_t offset = 0;
  for (Token& token : input.tokens) {
    token.offset = offset;
    offset = static_cast<std::uint32_t>(token.end() + 1);
  }
  if (input.fault) input.fault->offset = offset;
}

}  // namespace

bool Repair::is_in_second_bound() const {
  int closed = 0;
  for (std::size_t distance = 1; distance <= at; ++distance) {
    if (follows(Kind::Colon, distance) && closed == 0) return true;
    if (follows(Kind::RightBracket, distance)) ++closed;
    if (follows(Kind::LeftBracket, distance) && closed-- == 0) break;
  }
  return false;
}

void Repair::replace(std::size_t count, std::string_view text) {
  std::vector<Token>& tokens = input.tokens;
  const std::vector<Token> fresh = lex(text).tokens;
  const auto first = tokens.begin() + static_cast<std::ptrdiff_t>(at);
  const auto last = first + static_cast<std::ptrdiff_t>(std::min(count, tokens.size() - at));
  tokens.insert(tokens.erase(first, last), fresh.begin(), fresh.end());
  done = true;
}

void Repair::drop_rest() {
  drop(input.tokens.size());
  input.fault.reset();
}

void Repair::drop_statement() {
  while (at > 0 && !follows(Kind::Semicolon)) --at;
  while (!at_end() && !is_at(Kind::Semicolon)) drop();
  replace(1, "repeat 0 print 0;");
}

Parsed parse_with_repairs(Tokens input, Dialect dialect, const Mistakes& mistakes) {
  if (!mistakes.any_in<Repair>()) return {parse(std::move(input), dialect)};

  constexpr int most_repairs = 8;
  std::optional<Diagnostic> first_fault;
  bool reported = false;
  for (int repairs = 0; repairs <= most_repairs; ++repairs) {
    try {
      return {parse(input, dialect), reported ? first_fault : std::nullopt};
    } catch (const Rejection& rejection) {
      const Diagnostic& fault = rejection.faults().front();
      if (!first_fault) first_fault = fault;
      const auto stop = std::ranges::lower_bound(input.tokens, fault.offset, {}, &Token::offset);
      Repair repair{fault.obligation, input, static_cast<std::size_t>(stop - input.tokens.begin())};
      for (const Mistake<Repair> mistake : mistakes.in<Repair>()) {
        if (!repair.done) mistake(repair);
      }
      if (!repair.done) break;
      reported = reported || repair.still_reported;
      renumber(input);
    }
  }
  throw Rejection(*first_fault);
}

}  // namespace assay::reference::slice::faulty
