#include "conformance/common/json.hpp"

#include <algorithm>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {
namespace {

/// Comparing recurses.
constexpr std::size_t deepest_json = 2000;

/// Builds values from the parser's events, since its own tree rounds large numbers and drops repeated keys.
class JsonBuilder {
 public:
  using Type = JsonValue::Type;

  explicit JsonBuilder(const char*& at) : at_(at), last_end_(at) {}

  bool null() { return add(Type::Literal, "null"); }
  bool boolean(bool value) { return add(Type::Literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Type::Number, concat(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Type::Number, concat(value)); }
  bool number_float(double /*rounded*/, const std::string& text) {
    add(Type::Number, text);
    open_.back().items.back().text = open_.back().items.back().source;
    return true;
  }
  bool string(std::string& text) { return add(Type::String, std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Type::Object); }
  bool start_array(std::size_t /*size*/) { return open(Type::Array); }
  bool end_object() { return end_array(); }

  bool key(std::string& name) {
    key_ = std::move(name);
    last_end_ = at_;
    return true;
  }

  bool end_array() {
    JsonValue whole = std::move(open_.back());
    open_.pop_back();
    whole.source = {whole.source.begin(), last_end_ = at_};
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
    const char* start = std::find_if(last_end_, at_, [](char byte) { return !has_text(" \t\r\n,:", {&byte, 1}); });
    // The parser reads one byte past a number.
    last_end_ = type == Type::Number && !is_digit(at_[-1]) ? at_ - 1 : at_;
    open_.back().items.push_back({type, std::move(text), std::exchange(key_, {}), {}, {start, last_end_}});
    return true;
  }

  bool open(Type type) {
    if (open_.size() > deepest_json) throw Error(concat("it is nested more than ", deepest_json, " deep"));
    open_.push_back({.type = type, .key = std::exchange(key_, {}), .source = {at_ - 1, 1}});
    last_end_ = at_;
    return true;
  }

  const char*& at_;
  const char* last_end_;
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

  const char& operator*() const { return parsed[*at - start]; }
  JsonCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return *at == *other.at; }

  const char** at;
  const char* start;
  const char* parsed;  ///< Stands in for the text, byte for byte.
};

/// The parser refuses a number that no double can hold, so it is shown zeros for such an exponent.
std::string without_large_exponents(std::string_view text) {
  static const Pattern exponent(R"re("(?:[^"\\]|\\.)*"|[eE]\+?(\d{3,}))re");
  std::string parsed(text);
  for (const std::string_view digits : exponent.find_all(text)) {
    if (!digits.empty()) std::fill_n(parsed.begin() + (digits.data() - text.data()), digits.size(), '0');
  }
  return parsed;
}

}  // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &JsonValue::key);
  return type != Type::Object || found == items.end() ? nullptr : &*found;
}

JsonValue read_json_values(std::string_view text, const std::string& file_name) {
  const char* at = text.data();
  const char* end = at + text.size();
  JsonBuilder builder(at);
  const std::string parsed = without_large_exponents(text);
  try {
    while (std::any_of(at, end, [](char byte) { return !is_blank({&byte, 1}); })) {
      nlohmann::json::sax_parse(JsonCursor{&at, text.begin(), parsed.data()},
                                JsonCursor{&end, text.begin(), parsed.data()}, &builder,
                                nlohmann::json::input_format_t::json, false);
      const std::string_view source = builder.values().items.back().source;
      at = source.data() + source.size();
    }
  } catch (const Error& error) {
    if (file_name.empty()) throw;
    FilePlace{file_name, static_cast<std::size_t>(1 + std::count(text.begin(), std::max(text.begin(), at - 1), '\n'))}
        .fail(concat("bad JSON: ", error.what()));
  }
  return std::move(builder.values());
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace assay
