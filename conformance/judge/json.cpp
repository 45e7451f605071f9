#include "conformance/judge/json.hpp"

#include <algorithm>
#include <cstdlib>

#include <nlohmann/json.hpp>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

/// Comparing recurses.
constexpr std::size_t deepest_json = 2000;

struct JsonValue {
  enum class Type { Literal, Number, String, Array, Object };
  Type type = Type::Array;
  std::string text;  ///< Of a scalar; a number's as it was written.
  std::string key;   ///< In the object that holds it.
  std::vector<JsonValue> items;
};

/// Builds values from the parser's events, since its own tree rounds large numbers and drops repeated keys.
class JsonBuilder {
 public:
  using Type = JsonValue::Type;

  bool null() { return add(Type::Literal, "null"); }
  bool boolean(bool value) { return add(Type::Literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Type::Number, concat(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Type::Number, concat(value)); }
  bool number_float(double /*rounded*/, const std::string& text) { return add(Type::Number, text); }
  bool string(std::string& text) { return add(Type::String, std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Type::Object); }
  bool start_array(std::size_t /*size*/) { return open(Type::Array); }
  bool end_object() { return end_array(); }

  bool key(std::string& name) {
    key_ = std::move(name);
    return true;
  }

  bool end_array() {
    JsonValue whole = std::move(open_.back());
    open_.pop_back();
    if (whole.type == Type::Object) std::ranges::stable_sort(whole.items, {}, &JsonValue::key);
    open_.back().items.push_back(std::move(whole));
    return true;
  }

  static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const nlohmann::json::exception& error) {
    const std::string_view text = error.what();
    const std::size_t reason = text.find(" - ");
    throw Error(excerpt(text.substr(reason == std::string_view::npos ? text.find(' ') + 1 : reason + 3), 120));
  }

  JsonValue& values() { return open_.front(); }

 private:
  bool add(Type type, std::string text) {
    open_.back().items.push_back({type, std::move(text), std::exchange(key_, {})});
    return true;
  }

  bool open(Type type) {
    if (open_.size() > deepest_json) throw Error(concat("it is nested more than ", deepest_json, " deep"));
    open_.push_back({.type = type, .key = std::exchange(key_, {})});
    return true;
  }

  std::vector<JsonValue> open_{1};
  std::string key_;
};

/// Reads from a shared position, which then tells where a value ended.
struct JsonCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return **at; }
  JsonCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return *at == *other.at; }

  const char** at;
};

/// All the values of a text, as the items of one array. A fault is an Error.
JsonValue read_values(std::string_view text) {
  JsonBuilder builder;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); !is_blank({at, end});) {
    nlohmann::json::sax_parse(JsonCursor{&at}, JsonCursor{&end}, &builder, nlohmann::json::input_format_t::json, false);
    // The parser reads one byte past a number.
    if (builder.values().items.back().type == JsonValue::Type::Number && !is_digit(at[-1])) --at;
  }
  return std::move(builder.values());
}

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

std::string brief(const JsonValue& value) {
  if (value.type == JsonValue::Type::Array) return "an array";
  if (value.type == JsonValue::Type::Object) return "an object";
  return excerpt(value.type == JsonValue::Type::String ? nlohmann::json(value.text).dump() : value.text, 60);
}

std::optional<std::string> difference_in(const JsonValue& actual, const JsonValue& wanted, const Words& ignored);

std::optional<std::string> difference_in_members(const JsonValue& actual, const JsonValue& wanted,
                                                 const Words& ignored) {
  const auto is_compared = [&](const JsonValue& member) { return !contains(ignored, member.key); };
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
    if (const auto below = difference_in(*mine, *right, ignored)) return concat('.', mine->key, *below);
  }
}

/// From the path's first step on.
std::optional<std::string> difference_in(const JsonValue& actual, const JsonValue& wanted, const Words& ignored) {
  using Type = JsonValue::Type;
  if (actual.type == Type::Object && wanted.type == Type::Object) return difference_in_members(actual, wanted, ignored);
  if (actual.type == Type::Array && wanted.type == Type::Array) {
    for (std::size_t at = 0; at < std::min(actual.items.size(), wanted.items.size()); ++at) {
      if (const auto below = difference_in(actual.items[at], wanted.items[at], ignored))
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
    read_values(text);
    return std::nullopt;
  } catch (const Error& error) {
    return error.what();
  }
}

std::optional<std::string> json_difference(std::string_view output, std::string_view wanted,
                                           const Words& ignored_keys) {
  JsonValue actual;
  JsonValue right;
  const char* culprit = "the expected output is no JSON: ";
  try {
    right = read_values(wanted);
    culprit = "the output is no JSON: ";
    actual = read_values(output);
  } catch (const Error& error) {
    return concat(culprit, error.what());
  }
  for (std::size_t at = 0; at < std::min(actual.items.size(), right.items.size()); ++at) {
    if (const auto path = difference_in(actual.items[at], right.items[at], ignored_keys))
      return concat(right.items.size() == 1 ? "in the JSON" : concat("in JSON value ", at + 1), ", $", *path);
  }
  if (actual.items.size() == right.items.size()) return std::nullopt;
  return concat("printed ", count_of(actual.items.size(), "JSON value"), ", not ", right.items.size());
}

}  // namespace assay
