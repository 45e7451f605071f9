#include "conformance/judge/json.hpp"

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include <fmt/format.h>

#include "conformance/common/error.hpp"
#include "conformance/common/json.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

/// A number's sign and digits, with no zeros round them, and the power of ten that they are multiplied by.
std::pair<std::string, std::int64_t> exact_value(std::string_view number) {
  const std::size_t mark = std::min(number.find_first_of("eE"), number.size());
  std::string digits(number.substr(number.starts_with('-') ? 1 : 0, mark - (number.starts_with('-') ? 1 : 0)));
  const std::string exponent(number.substr(std::min(mark + 1, number.size())));
  std::int64_t power = std::clamp<std::int64_t>(std::strtoll(exponent.c_str(), nullptr, 10), INT32_MIN, INT32_MAX);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    power -= static_cast<std::int64_t>(digits.size() - point);
  }
  const std::size_t last = digits.find_last_not_of('0');
  if (last == std::string::npos) return {};
  const std::size_t first = digits.find_first_not_of('0');
  return {(number.starts_with('-') ? "-" : "") + digits.substr(first, last + 1 - first),
          power + static_cast<std::int64_t>(digits.size() - last - 1)};
}

bool is_same_number(const std::string& one, const std::string& other) {
  const auto first = exact_value(one);
  const auto second = exact_value(other);
  // One double has many spellings, such as 0.1 and 0.10000000000000001.
  return first == second || (first.second < 0 && second.second < 0 &&
                             std::strtod(one.c_str(), nullptr) == std::strtod(other.c_str(), nullptr));
}

/// One spelling for each value of a type whose values have several. Any other text stays as it is.
std::string typed_value(const std::string& type, const std::string& text) {
  static const Pattern number(R"(^[-+]?(?:inf(?:inity)?|nan|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$)");
  static const Pattern time(
      R"(^(?:(\d{4})-(\d\d)-(\d\d)[t ])?(\d\d):(\d\d):(\d\d)(?:[.,](\d{0,9}?)0*)?(z|([-+])(\d\d):(\d\d))?$)");
  std::string lower = reference::lower_case(text);
  if (type == "bool") return lower;
  if (type == "float" && number.occurs_in(lower))
    return lower.ends_with("nan") ? "nan" : fmt::format("{}", std::strtod(lower.c_str(), nullptr) + 0.0);
  const std::vector<std::string_view> parts =
      has_text(type, "time") ? time.find(lower) : std::vector<std::string_view>();
  if (parts.empty()) return text;
  const auto at = [&](std::size_t group) { return reference::parse_decimal<int>(parts[group]).value_or(0); };
  const int offset = (parts[9] == "-" ? -1 : 1) * (60 * at(10) + at(11));
  std::tm moment{.tm_sec = at(6),
                 .tm_min = at(5) - offset,
                 .tm_hour = at(4),
                 .tm_mday = at(3),
                 .tm_mon = at(2) - 1,
                 .tm_year = at(1) - 1900};
  return concat(timegm(&moment), '.', parts[7], parts[8].empty() ? "" : "z");
}

/// Whether both are the same value in the form {"type": "float", "value": "1e3"}.
bool is_same_typed_value(const JsonValue& actual, const JsonValue& wanted) {
  const auto spelling = [](const JsonValue& object) -> std::optional<std::string> {
    const JsonValue* type = object.find("type");
    const JsonValue* value = object.find("value");
    if (object.items.size() != 2 || type == nullptr || value == nullptr || value->type != JsonValue::Type::String)
      return std::nullopt;
    return concat(type->text, ' ', typed_value(type->text, value->text));
  };
  return spelling(wanted) && spelling(actual) == spelling(wanted);
}

std::string brief(const JsonValue& value) {
  if (value.type == JsonValue::Type::Array) return "an array";
  if (value.type == JsonValue::Type::Object) return "an object";
  return excerpt(value.type == JsonValue::Type::String ? json_string(value.text) : value.text, 60);
}

std::optional<std::string> difference_in(const JsonValue& actual, const JsonValue& wanted, const Matching& matching);

std::optional<std::string> difference_in_members(const JsonValue& actual, const JsonValue& wanted,
                                                 const Matching& matching) {
  const auto is_compared = [&](const JsonValue& member) { return !contains(matching.ignored_keys, member.key); };
  auto mine = actual.items.begin();
  auto right = wanted.items.begin();
  for (const std::string* previous = nullptr;; previous = &mine->key, ++mine, ++right) {
    mine = std::find_if(mine, actual.items.end(), is_compared);
    right = std::find_if(right, wanted.items.end(), is_compared);
    const bool has_mine = mine != actual.items.end();
    const bool has_right = right != wanted.items.end();
    if (!has_mine && !has_right) return std::nullopt;
    if (!has_mine || (has_right && right->key < mine->key)) return concat('.', right->key, " is missing");
    if (!has_right || mine->key != right->key)
      return concat('.', mine->key,
                    previous != nullptr && *previous == mine->key ? " is given twice" : " is not expected");
    if (const auto below = difference_in(*mine, *right, matching)) return concat('.', mine->key, *below);
  }
}

/// From the path's first step on.
std::optional<std::string> difference_in(const JsonValue& actual, const JsonValue& wanted, const Matching& matching) {
  using Type = JsonValue::Type;
  if (matching.likeness == Likeness::TypedJson && is_same_typed_value(actual, wanted)) return std::nullopt;
  if (actual.type == Type::Object && wanted.type == Type::Object)
    return difference_in_members(actual, wanted, matching);
  if (actual.type == Type::Array && wanted.type == Type::Array) {
    for (std::size_t at = 0; at < std::min(actual.items.size(), wanted.items.size()); ++at) {
      if (const auto below = difference_in(actual.items[at], wanted.items[at], matching))
        return concat('[', at, ']', *below);
    }
    if (actual.items.size() == wanted.items.size()) return std::nullopt;
    return concat(" has ", count_of(actual.items.size(), "element"), ", not ", wanted.items.size());
  }
  const bool is_same =
      actual.type == wanted.type &&
      (actual.type == Type::Number ? is_same_number(actual.text, wanted.text) : actual.text == wanted.text);
  return is_same ? std::nullopt : std::optional(concat(" is ", brief(actual), ", not ", brief(wanted)));
}

}  // namespace

std::optional<std::string> json_fault(std::string_view text) {
  try {
    read_json_values(text);
    return std::nullopt;
  } catch (const Error& error) {
    return error.what();
  }
}

std::optional<std::string> json_difference(std::string_view output, std::string_view wanted, const Matching& matching) {
  JsonValue actual;
  JsonValue right;
  const char* culprit = "the expected output is no JSON: ";
  try {
    right = read_json_values(wanted);
    culprit = "the output is no JSON: ";
    actual = read_json_values(output);
  } catch (const Error& error) {
    return concat(culprit, error.what());
  }
  for (std::size_t at = 0; at < std::min(actual.items.size(), right.items.size()); ++at) {
    if (const auto path = difference_in(actual.items[at], right.items[at], matching))
      return concat(right.items.size() == 1 ? "in the JSON" : concat("in JSON value ", at + 1), ", $", *path);
  }
  if (actual.items.size() == right.items.size()) return std::nullopt;
  return concat("printed ", count_of(actual.items.size(), "JSON value"), ", not ", right.items.size());
}

}  // namespace assay
