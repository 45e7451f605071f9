#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/common/error.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// A value in a TOML file. Asking for the wrong type is an Error that names the file, the line and the key.
/// It keeps toml++, which is slow to compile, out of every other file.
class Toml {
 public:
  /// The table that a file's decoded text holds. Its `format` key, if it has one, is checked here.
  static Toml parse(std::string_view text, std::string file_name);

  bool is_text() const;
  bool is_boolean() const;
  bool is_list() const;
  bool is_table() const;

  std::string text() const;
  bool boolean() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  double number() const;
  Pattern pattern() const;
  std::vector<Toml> list() const;

  /// A string, or a list of strings.
  Words words() const;
  /// A list of commands, each a string that is split as a shell would, or a list of words.
  std::vector<Words> commands() const;

  // These are for a table.
  std::optional<Toml> find(std::string_view key) const;
  Toml at(std::string_view key) const;
  std::vector<Toml> entries() const;
  void allow_only(std::initializer_list<std::string_view> keys, std::span<const std::string_view> more = {}) const;

  /// The key under which this value, or the list that holds it, stands.
  std::string_view key() const { return key_; }
  FilePlace place() const;
  [[noreturn]] void fail(std::string_view message) const;

 private:
  struct Document;

  Toml(std::shared_ptr<const Document> document, const void* node, std::string_view key)
      : document_(std::move(document)), node_(node), key_(key) {}

  void require(bool holds, std::string_view wanted) const;

  std::shared_ptr<const Document> document_;
  const void* node_;
  std::string_view key_;
};

/// UTF-8 text as a one-line TOML string, with its quotes.
std::string toml_string(std::string_view text);

/// UTF-8 text as a TOML string that is easy to edit: with no escapes, where TOML allows that.
std::string toml_literal(std::string_view text);

std::string toml_list(const Words& words);

}  // namespace assay
