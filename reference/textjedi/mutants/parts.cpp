#include "reference/textjedi/mutants/parts.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::textjedi {

void require(bool holds) {
  if (!holds) reject(Phase::Dynamic, "E2", 0, "the operation cannot be done");
}

namespace plain {

Number add(Number left, Number right) { return (left + right) & UINT32_MAX; }

Number subtract(Number left, Number right) {
  require(right <= left);
  return left - right;
}

std::string join(View left, View right) { return concat(left, right); }

std::string remove(View text, View part) {
  require(part.size() <= text.size());
  const std::size_t start = find_text(text, part);
  return start == View::npos ? same(text) : same(text).erase(start, part.size());
}

Number size(View text) { return text.size(); }

std::string subs(View text, Number begin, Number end) {
  require(begin <= end && end <= text.size());
  return same(text.substr(begin, end - begin));
}

Number locate(View text, View part, Number start) {
  const std::size_t found = start < text.size() ? find_text(text, part, start) : View::npos;
  return found == View::npos ? 0 : found;
}

std::string insert(View text, Number at, View part) {
  require(at <= text.size());
  return same(text).insert(at, part);
}

std::string overwrite(View text, Number at, View part) {
  return at < text.size() ? same(text).replace(at, part.size(), part).substr(0, text.size()) : same(text);
}

std::string as_string(Number number) { return std::to_string(number); }

Number as_text(View text) {
  const std::optional<std::uint32_t> number = parse_decimal<std::uint32_t>(text);
  require(number.has_value());
  return *number;
}

std::string same(View text) { return std::string(text); }
std::string path(View name) { return concat(name, ".txt"); }
std::string shown(View text) { return concat(text, '\n'); }

std::string line(View with_line_end) {
  if (with_line_end.ends_with('\n')) with_line_end.remove_suffix(with_line_end.ends_with("\r\n") ? 2 : 1);
  return same(with_line_end);
}

Number leading_number(View text) {
  Number number = 0;
  for (const char digit : text.substr(0, text.find_first_not_of("0123456789"))) number = number * 10 + (digit - '0');
  return number & UINT32_MAX;
}

}  // namespace plain
}  // namespace assay::reference::textjedi
