#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/textjedi/mutants/families.hpp"
#include "reference/textjedi/mutants/parts.hpp"

namespace assay::reference::textjedi {
namespace {

/// `value`, or a dynamic error unless `holds`.
template <class Value>
Value only_if(bool holds, Value value) {
  require(holds);
  return value;
}

bool occurs(View text, View part) { return find_text(text, part) != View::npos; }
bool is_numeral(View text) { return !text.empty() && text.find_first_not_of("0123456789") == View::npos; }
Number within(View text, Number position) { return std::min<Number>(position, text.size()); }

std::string erase_at(View text, std::size_t start, View part) {
  require(part.size() <= text.size());
  return start == View::npos ? plain::same(text) : plain::same(text).erase(start, part.size());
}

/// A search that does not step back after a partial match, and so misses "ab" in "aab".
std::size_t hasty_find(View text, View part, std::size_t from) {
  std::size_t matched = 0;
  for (std::size_t at = from; at < text.size() && !part.empty(); ++at) {
    matched = text[at] == part[matched] ? matched + 1 : 0;
    if (matched == part.size()) return at + 1 - matched;
  }
  return part.empty() && from < text.size() ? from : View::npos;
}

Number or_zero(std::size_t found) { return found == View::npos ? 0 : found; }

Number read_octal(View text) {
  Number number = plain::as_text(text);
  if (text.starts_with('0')) std::from_chars(text.begin(), text.end(), number, 8);
  return number;
}

// One mutant a line or two reads best, whatever the formatter thinks of lambdas.
// clang-format off
Mutants operator_mutants() {
  return {
      {"O1.integers", "carry-lost", model_with({.add = [](Number a, Number b) { return a | b; }})},
      {"O1.integers", "clamped-as-signed",
       model_with({.add = [](Number a, Number b) { return std::min<Number>(plain::add(a, b), INT32_MAX); }})},
      {"O1.wraps", "kept-in-64-bits", model_with({.add = [](Number a, Number b) { return a + b; }})},
      {"O1.texts", "backwards", model_with({.join = [](View a, View b) { return concat(b, a); }})},
      {"O2.integers", "zero-refused",
       model_with({.subtract = [](Number a, Number b) { return only_if(a > b, a - b); }})},
      {"O2.integers", "compared-as-signed",
       model_with({.subtract = [](Number a, Number b) { return only_if(a >= b && a - b <= INT32_MAX, a - b); }})},
      {"O2.below-zero", "wraps", model_with({.subtract = [](Number a, Number b) { return (a - b) & UINT32_MAX; }})},
      {"O2.below-zero", "minus-one-allowed",
       model_with({.subtract = [](Number a, Number b) { return b == a + 1 ? 0 : plain::subtract(a, b); }})},
      {"O2.removes-first", "last", model_with({.remove = [](View s, View p) { return erase_at(s, s.rfind(p), p); }})},
      {"O2.removes-first", "all",
       model_with({.remove = [](View s, View p) { return only_if(p.size() <= s.size(), replace_all(s, p, "")); }})},
      {"O2.removes-first", "any-case",
       model_with({.remove = [](View s, View p) { return erase_at(s, find_text(lower_case(s), lower_case(p)), p); }})},
      {"O2.removes-first", "no-step-back",
       model_with({.remove = [](View s, View p) { return erase_at(s, hasty_find(s, p, 0), p); }})},
      {"O2.removes-first", "whole-refused",
       model_with({.remove = [](View s, View p) { return only_if(s != p || s.empty(), plain::remove(s, p)); }})},
      {"O2.absent", "refused",
       model_with({.remove = [](View s, View p) { return only_if(occurs(s, p), plain::remove(s, p)); }})},
      {"O2.empty", "refused",
       model_with({.remove = [](View s, View p) { return only_if(!p.empty(), plain::remove(s, p)); }})},
      {"O2.longer", "allowed",
       model_with({.remove = [](View s, View p) { return plain::remove(s, p.size() > s.size() ? "" : p); }})},
      {"O2.longer", "one-longer-allowed",
       model_with({.remove = [](View s, View p) { return plain::remove(s, p.size() == s.size() + 1 ? "" : p); }})},
  };
}

Mutants subs_mutants() {
  return {
      {"F2.part", "first-character-lost", model_with({.subs = [](View s, Number b, Number e) {
         return plain::subs(s, b, e).erase(0, 1); }})},
      {"F2.part", "end-is-a-length", model_with({.subs = [](View s, Number b, Number e) {
         require(b <= e && e <= s.size());
         return plain::same(s.substr(b, e)); }})},
      {"F2.end-excluded", "equal-positions-refused", model_with({.subs = [](View s, Number b, Number e) {
         return only_if(b != e, plain::subs(s, b, e)); }})},
      {"F2.up-to-the-end", "refused", model_with({.subs = [](View s, Number b, Number e) {
         return only_if(e < s.size(), plain::subs(s, b, e)); }})},
      {"F2.begin-after-end", "empty", model_with({.subs = [](View s, Number b, Number e) {
         return b > e ? std::string() : plain::subs(s, b, e); }})},
      {"F2.end-past", "clamped", model_with({.subs = [](View s, Number b, Number e) {
         return only_if(b <= e, plain::subs(s, within(s, b), within(s, e))); }})},
      {"K1.end-at-size", "clamped", slipping(Slip::InclusiveEndClamped)},
      {"N1.zero", "counted-from-one", slipping(Slip::PositionsFromOne)},
  };
}

Mutants locate_mutants() {
  return {
      {"F3.first", "last", model_with({.locate = [](View s, View p, Number at) {
         return p.empty() || find_text(s, p, at) == View::npos ? plain::locate(s, p, at) : s.rfind(p); }})},
      {"F3.first", "counted-from-start", model_with({.locate = [](View s, View p, Number at) {
         return plain::locate(s.substr(within(s, at)), p, 0); }})},
      {"F3.first", "any-case", model_with({.locate = [](View s, View p, Number at) {
         return plain::locate(lower_case(s), lower_case(p), at); }})},
      {"F3.first", "no-step-back", model_with({.locate = [](View s, View p, Number at) {
         return or_zero(hasty_find(s, p, at)); }})},
      {"F3.skips-earlier", "start-ignored", model_with({.locate = [](View s, View p, Number at) {
         return plain::locate(s, p, p.empty() || at >= s.size() ? at : 0); }})},
      {"F3.at-start", "searched-from-next", model_with({.locate = [](View s, View p, Number at) {
         return plain::locate(s, p, p.empty() ? at : at + 1); }})},
      {"F3.absent", "minus-one", model_with({.locate = [](View s, View p, Number at) {
         return at < s.size() ? find_text(s, p, at) & UINT32_MAX : 0; }})},
      {"F3.start-past", "refused", model_with({.locate = [](View s, View p, Number at) {
         return only_if(at < s.size(), plain::locate(s, p, at)); }})},
      {"F3.empty-part", "never-found", model_with({.locate = [](View s, View p, Number at) {
         return p.empty() ? 0 : plain::locate(s, p, at); }})},
  };
}

Mutants editing_mutants() {
  return {
      {"F4.inside", "one-late", model_with({.insert = [](View s, Number at, View p) {
         return plain::insert(s, at < s.size() ? at + 1 : at, p); }})},
      {"F4.inside", "rest-lost", model_with({.insert = [](View s, Number at, View p) {
         return plain::insert(s.substr(0, at), at, p); }})},
      {"F4.at-end", "refused", model_with({.insert = [](View s, Number at, View p) {
         return only_if(at < s.size(), plain::insert(s, at, p)); }})},
      {"F4.past-end", "clamped", model_with({.insert = [](View s, Number at, View p) {
         return plain::insert(s, within(s, at), p); }})},
      {"F4.keeps-argument", "changed", slipping(Slip::InsertChangesArgument)},
      {"F5.inside", "rest-lost", model_with({.overwrite = [](View s, Number at, View p) {
         return plain::overwrite(s.substr(0, at + p.size()), at, p); }})},
      {"F5.inside", "one-character-short", model_with({.overwrite = [](View s, Number at, View p) {
         return plain::overwrite(s, at, p.substr(0, p.size() - 1)); }})},
      {"F5.cut-off", "grows", model_with({.overwrite = [](View s, Number at, View p) {
         return at < s.size() ? plain::same(s).replace(at, p.size(), p) : plain::same(s); }})},
      {"F5.cut-off", "refused", model_with({.overwrite = [](View s, Number at, View p) {
         return only_if(at >= s.size() || at + p.size() <= s.size(), plain::overwrite(s, at, p)); }})},
      {"F5.at-or-past-end", "appends", model_with({.overwrite = [](View s, Number at, View p) {
         return at < s.size() ? plain::overwrite(s, at, p) : concat(s, p); }})},
      {"F5.keeps-argument", "changed", slipping(Slip::OverrideChangesArgument)},
  };
}

Mutants conversion_mutants() {
  return {
      {"F1.counts", "terminator-counted", model_with({.size = [](View s) -> Number { return s.size() + 1; }})},
      {"F1.counts", "stops-at-a-space", model_with({.size = [](View s) { return within(s, s.find(' ')); }})},
      {"F1.counts", "stops-at-a-line-feed", model_with({.size = [](View s) { return within(s, s.find('\n')); }})},
      {"F1.empty", "refused", model_with({.size = [](View s) { return only_if(!s.empty(), plain::size(s)); }})},
      {"F6.digits", "signed", model_with({.as_string = [](Number n) { return concat(static_cast<std::int32_t>(n)); }})},
      {"F6.digits", "backwards", model_with({.as_string = [](Number n) {
         const std::string digits = plain::as_string(n);
         return std::string(digits.rbegin(), digits.rend()); }})},
      {"F6.zero", "no-digits", model_with({.as_string = [](Number n) { return n == 0 ? std::string() : concat(n); }})},
      {"F7.digits", "clamped-as-signed",
       model_with({.as_text = [](View s) { return std::min<Number>(plain::as_text(s), INT32_MAX); }})},
      {"F7.digits", "zero-refused",
       model_with({.as_text = [](View s) { return only_if(s != "0", plain::as_text(s)); }})},
      {"F7.leading-zeros", "octal", model_with({.as_text = read_octal})},
      {"F7.not-a-number", "leading-digits-taken",
       model_with({.as_text = [](View s) { return is_numeral(s) ? plain::as_text(s) : plain::leading_number(s); }})},
      {"F7.not-a-number", "empty-is-zero",
       model_with({.as_text = [](View s) { return s.empty() ? 0 : plain::as_text(s); }})},
      {"F7.too-large", "wraps",
       model_with({.as_text = [](View s) { return only_if(is_numeral(s), plain::leading_number(s)); }})},
  };
}
// clang-format on

}  // namespace

Mutants operation_mutants() {
  Mutants all = operator_mutants();
  for (const auto family : {subs_mutants, locate_mutants, editing_mutants, conversion_mutants}) append(all, family());
  return all;
}

}  // namespace assay::reference::textjedi
