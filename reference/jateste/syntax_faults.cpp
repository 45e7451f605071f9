#include "reference/jateste/syntax_faults.hpp"

#include <algorithm>

#include "reference/core/text.hpp"

namespace assay::reference::jateste {
namespace {

bool found_at(const Stop& stop, std::size_t ahead, Kind kind) {
  return ahead < stop.rest.size() && stop.rest[ahead].kind == kind;
}

/// Why the next token cannot start an item, if it belongs somewhere else.
std::string_view misplacement(const Stop& stop) {
  const auto found = [&](Kind kind) { return found_at(stop, 0, kind); };
  if (found(Kind::Else)) return "'else' has no 'if' to belong to";
  if (found(Kind::WithTest)) return "'with test' must follow a function's body or another test";
  if (found(Kind::Using)) return "'using' must follow a 'with test' block";
  if (found(Kind::Private) && !found_at(stop, 1, Kind::Func)) return "'private' must be followed by 'func'";
  if (found(Kind::Private) || found(Kind::Func)) return "a function stands only at the top level";
  if (found(Kind::Struct) && found_at(stop, 1, Kind::Name) && found_at(stop, 2, Kind::Assign)) {
    return "a struct is defined only at the top level";
  }
  return {};
}

std::string_view hint_for_operand(const Stop& stop) {
  if (found_at(stop, 0, Kind::Divide)) return "; a comment is written /* so */";
  const bool declares = !stop.rest.empty() && stop.rest[0].kind <= Kind::Struct;
  return stop.wanted == expected::statement && declares ? "; a declaration needs braces round it here" : "";
}

}  // namespace

Diagnostic explain(const Stop& stop) {
  const auto wanted = [&](auto... choices) { return (... || (stop.wanted == choices)); };
  const auto at_token = [&](Obligation obligation, std::string message) {
    if (stop.rest.empty()) return Diagnostic{Phase::Syntax, obligation, stop.after_previous, std::move(message)};
    return Diagnostic{Phase::Syntax, obligation, stop.rest[0].offset, std::move(message),
                      std::string(stop.rest[0].text)};
  };
  // Missing punctuation is shown where it belongs, which may be lines ahead of the next token.
  const auto missing = [&](Obligation obligation) {
    return Diagnostic{Phase::Syntax, obligation, stop.after_previous, stop.message};
  };

  if (stop.rest.empty() && wanted(expected::item_or_brace, expected::assertion)) return missing("G1.missing-closer");
  if (wanted(expected::item, expected::item_or_brace, expected::statement) && !misplacement(stop).empty()) {
    return at_token("G1.misplaced", std::string(misplacement(stop)));
  }
  if (wanted(expected::item, expected::item_or_brace) && found_at(stop, 0, Kind::Void)) {
    return at_token("G1.missing-type", "only a function's result may be void");
  }
  if (wanted(expected::item, expected::item_or_brace, expected::statement, expected::expression, expected::operand,
             expected::assertion)) {
    return at_token("G1.missing-operand", concat(stop.message, hint_for_operand(stop)));
  }
  if (wanted(expected::name)) {
    if (stop.rest.empty() || !is_keyword(stop.rest[0].kind)) return at_token("G1.missing-name", stop.message);
    return at_token("2.2.reserved", concat(quote(stop.rest[0].text), " is a keyword, and cannot be a name"));
  }
  if (wanted(expected::type, expected::primitive) ||
      (!stop.rest.empty() && wanted(expected::field_or_brace, expected::parameter_or_parenthesis))) {
    return at_token("G1.missing-type", stop.message);
  }
  if (wanted(expected::semicolon)) return missing("G1.missing-semicolon");
  if (wanted(expected::body, expected::left_parenthesis, expected::left_bracket, expected::left_brace)) {
    return missing("G1.missing-opener");
  }
  return missing("G1.missing-closer");
}

}  // namespace assay::reference::jateste
