#include "conformance/common/toml.hpp"

#include <cmath>

// Where toml++ is headers alone, it would assert on some malformed text just before it reports the error.
#define TOML_ASSERT(condition) static_assert(true)

#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "reference/core/encoding.hpp"

namespace assay {

struct Toml::Document {
  std::string file_name;
  toml::table root;
};

namespace {

constexpr std::int64_t newest_format = 1;
constexpr int most_parts_in_key = 16;

const toml::node& node_at(const void* node) { return *static_cast<const toml::node*>(node); }

/// Word processors and chat programs change quotes and spaces, and toml++ does not say so.
std::string look_alike_hint(std::string_view text, std::size_t line_number) {
  const std::vector<std::string_view> lines = split_lines(text);
  if (line_number == 0 || line_number > lines.size()) return "";
  const std::string_view line = lines[line_number - 1];
  if (trim(line).starts_with("```")) return " (the line is a Markdown code fence; delete it)";
  const auto* foreign = std::ranges::find_if(line, [](char byte) { return (byte & 0x80) != 0; });
  if (foreign == line.end()) return "";
  return concat(" (the line has a ", reference::describe_character({foreign, line.end()}), ')');
}

/// Where the string that opens at `start` ends, or the line if it is left open.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  const char mark = text[start];
  const std::string triple(3, mark);
  const bool multiline = text.substr(start).starts_with(triple);
  for (std::size_t at = start + (multiline ? 3 : 1); at < text.size(); ++at) {
    if (mark == '"' && text[at] == '\\') {
      ++at;
    } else if (!multiline && (text[at] == mark || text[at] == '\n')) {
      return at + 1;
    } else if (multiline && text.substr(at).starts_with(triple)) {
      return text.find_first_not_of(mark, at);
    }
  }
  return text.size();
}

/// toml++ limits the nesting of values but not the parts of a key, on which it recurses until the stack is gone.
void check_key_lengths(std::string_view text, const std::string& file_name) {
  int parts = 1;
  for (std::size_t at = 0; at < text.size();) {
    const char byte = text[at];
    if (byte == '\n' || byte == '=' || byte == ',') parts = 1;
    if (byte == '.' && ++parts > most_parts_in_key) {
      const auto line = static_cast<std::size_t>(1 + std::ranges::count(text.substr(0, at), '\n'));
      FilePlace{file_name, line}.fail(concat("a key has more than the limit of ", most_parts_in_key, " dotted parts"));
    }
    if (byte == '"' || byte == '\'') {
      at = end_of_string(text, at);
    } else {
      at = byte == '#' ? text.find('\n', at) : at + 1;
    }
  }
}

bool needs_escape(char byte) { return (byte >= 0 && byte < ' ') || byte == '\x7F'; }

}  // namespace

Toml Toml::parse(std::string_view text, std::string file_name) {
  if (is_blank(text)) FilePlace{file_name}.fail("the file is empty");
  check_key_lengths(text, file_name);
  auto document = std::make_shared<Document>();
  try {
    document->root = toml::parse(text);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    FilePlace{file_name, line}.fail(concat("bad TOML: ", error.description(), look_alike_hint(text, line)));
  }
  document->file_name = std::move(file_name);
  const toml::node* root = &document->root;
  Toml table(std::move(document), root, "");
  if (const auto format = table.find("format"); format && format->integer(1, INT32_MAX) > newest_format) {
    format->fail(concat("this version of Assay reads format ", newest_format, " only; a newer one wrote the file"));
  }
  return table;
}

bool Toml::is_text() const { return node_at(node_).is_string(); }
bool Toml::is_boolean() const { return node_at(node_).is_boolean(); }
bool Toml::is_list() const { return node_at(node_).is_array(); }
bool Toml::is_table() const { return node_at(node_).is_table(); }

std::string Toml::text() const {
  require(is_text(), "a string");
  return node_at(node_).as_string()->get();
}

bool Toml::boolean() const {
  require(is_boolean(), "true or false");
  return node_at(node_).as_boolean()->get();
}

std::int64_t Toml::integer(std::int64_t least, std::int64_t most) const {
  const auto* value = node_at(node_).as_integer();
  require(value != nullptr && value->get() >= least && value->get() <= most,
          concat("a whole number from ", least, " to ", most));
  return value->get();
}

double Toml::number() const {
  const double value = node_at(node_).is_number() ? node_at(node_).value_or(-1.0) : -1.0;
  require(std::isfinite(value) && value >= 0, "a number that is not negative");
  return value;
}

Pattern Toml::pattern() const {
  std::string source = text();
  try {
    return Pattern(std::move(source));
  } catch (const Error& error) {
    fail(error.what());
  }
}

std::vector<Toml> Toml::list() const {
  require(is_list(), is_table() ? concat("a list of tables, each headed [[", key_, "]]") : "a list");
  std::vector<Toml> items;
  for (const toml::node& item : *node_at(node_).as_array()) items.push_back({document_, &item, key_});
  return items;
}

Words Toml::words() const {
  if (is_text()) return {text()};
  require(is_list(), "a string or a list of strings");
  Words all;
  for (const Toml& item : list()) all.push_back(item.text());
  return all;
}

std::vector<Words> Toml::commands() const {
  std::vector<Words> all;
  for (const Toml& item : is_text() ? std::vector{*this} : list()) {
    const std::optional<Words> command = item.is_text() ? split_words(item.text()) : item.words();
    if (!command || command->empty()) item.fail("a command needs a word, and a second quote for each first one");
    all.push_back(*command);
  }
  return all;
}

std::optional<Toml> Toml::find(std::string_view key) const {
  require(is_table(), "a table");
  const toml::table& table = *node_at(node_).as_table();
  const auto entry = table.find(key);
  if (entry == table.end()) return std::nullopt;
  return Toml(document_, &entry->second, entry->first.str());
}

Toml Toml::at(std::string_view key) const {
  std::optional<Toml> value = find(key);
  if (!value) fail(concat("the key '", key, "' is missing"));
  return std::move(*value);
}

std::vector<Toml> Toml::entries() const {
  require(is_table(), "a table");
  std::vector<Toml> all;
  for (const auto& [key, value] : *node_at(node_).as_table()) all.push_back({document_, &value, key.str()});
  return all;
}

void Toml::allow_only(std::initializer_list<std::string_view> keys, std::span<const std::string_view> more) const {
  for (const Toml& entry : entries()) {
    if (contains(keys, entry.key()) || contains(more, entry.key())) continue;
    Words choices(keys.begin(), keys.end());
    choices.insert(choices.end(), more.begin(), more.end());
    entry.fail(unknown("key", entry.key(), choices));
  }
}

FilePlace Toml::place() const { return {document_->file_name, node_at(node_).source().begin.line}; }

void Toml::fail(std::string_view message) const { place().fail(message); }

void Toml::require(bool holds, std::string_view wanted) const {
  if (!holds) fail(concat(quote(key_), " must be ", wanted));
}

std::string toml_string(std::string_view text) {
  std::ostringstream quoted;
  quoted << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
  return std::move(quoted).str();
}

std::string toml_literal(std::string_view text) {
  const bool plain = std::ranges::none_of(text, [](char byte) { return byte != '\n' && needs_escape(byte); });
  if (plain && text.find_first_of("'\n") == std::string_view::npos) return concat('\'', text, '\'');
  if (plain && text.ends_with('\n') && !has_text(text, "'''")) return concat("'''\n", text, "'''");
  return toml_string(text);
}

std::string toml_list(const Words& words) {
  Words quoted;
  for (const std::string& word : words) quoted.push_back(toml_string(word));
  return concat('[', join(quoted, ", "), ']');
}

}  // namespace assay
