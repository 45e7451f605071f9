#include "conformance/common/text.hpp"

#include <utility>

#include <fmt/format.h>

#include "conformance/common/unicode.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

constexpr std::string_view white_space = " \t\r\n\f\v";

std::string shell_word(const std::string& word) {
  const auto needs_no_quotes = [](char byte) {
    return is_alphanumeric(byte) || std::string_view("_-+=.,:/@%").find(byte) != std::string_view::npos;
  };
  if (word == "{}" || (!word.empty() && std::ranges::all_of(word, needs_no_quotes))) return word;
  if (printable(word) == word) return concat('\'', replace_all(word, "'", "'\\''"), '\'');
  return concat("$'", printable(replace_all(replace_all(word, "\\", "\\\\"), "'", "\\'")), '\'');
}

}  // namespace

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string_view trim(std::string_view text) {
  const std::size_t start = text.find_first_not_of(white_space);
  if (start == std::string_view::npos) return {};
  return text.substr(start, text.find_last_not_of(white_space) - start + 1);
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if ((bytes[at] & 0x80) == 0) continue;
    const Character next = first_character(bytes.substr(at));
    if (next.code < 0) return false;
    at += next.bytes.size() - 1;
  }
  return true;
}

std::string as_unix_text(std::string_view bytes) {
  if (bytes.starts_with(reference::byte_order_mark)) bytes.remove_prefix(reference::byte_order_mark.size());
  return replace_all(bytes, "\r\n", "\n");
}

std::string some_of(const Words& items, std::size_t most) {
  if (items.size() <= most) return join(items, ", ");
  return concat(join(Words(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(most)), ", "), " and ",
                items.size() - most, " more");
}

std::string without_white_space(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, [](char byte) { return white_space.find(byte) != std::string_view::npos; });
  return rest;
}

bool is_plain_name(std::string_view name) {
  const auto allowed = [](char byte) { return is_alphanumeric(byte) || byte == '.' || byte == '-' || byte == '_'; };
  return !name.empty() && name != "." && name != ".." && std::ranges::all_of(name, allowed);
}

std::string as_plain_name(std::string text) {
  std::ranges::replace_if(text, [](char byte) { return !is_alphanumeric(byte) && byte != '.' && byte != '_'; }, '-');
  return is_plain_name(text) ? text : "cases";
}

bool is_case_id(std::string_view id) {
  const std::string framed = concat('/', id, '/');
  return printable(id) == id && !has_text(framed, "//") && !has_text(framed, "/./") && !has_text(framed, "/../");
}

std::string printable_lines(std::string_view bytes) {
  std::string text;
  for (const std::string_view line : split_lines(bytes)) text.append(printable(line)).push_back('\n');
  if (!bytes.empty() && !bytes.ends_with('\n')) text.pop_back();
  return text;
}

std::string excerpt(std::string_view bytes, std::size_t limit) {
  if (bytes.size() <= limit) return printable_lines(bytes);
  std::size_t end = 0;
  while (end + first_character(bytes.substr(end)).bytes.size() <= limit)
    end += first_character(bytes.substr(end)).bytes.size();
  return printable_lines(bytes.substr(0, end)) + "...";
}

std::string shell_command(const Words& words) {
  Words quoted;
  for (const std::string& word : words) quoted.push_back(shell_word(word));
  return join(quoted, " ");
}

std::optional<Words> split_words(std::string_view line) {
  Words words;
  bool in_word = false;
  char open_quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char byte = line[at];
    if (open_quote == 0 && is_blank({&byte, 1})) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const bool escapes = byte == '\\' && at + 1 < line.size() &&
                         (open_quote == 0 || (open_quote == '"' && has_text("\"\\$`", line.substr(at + 1, 1))));
    if (escapes) {
      words.back() += line[++at];
    } else if (open_quote == 0 ? byte == '"' || byte == '\'' : byte == open_quote) {
      open_quote = open_quote == 0 ? byte : '\0';
    } else {
      words.back() += byte;
    }
  }
  return open_quote == 0 ? std::optional(words) : std::nullopt;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string unused_name(const std::string& name, const Words& taken) {
  std::string candidate = name;
  for (int number = 2; contains(taken, candidate); ++number) candidate = concat(name, '-', number);
  return candidate;
}

std::uint64_t fingerprint(std::string_view bytes, std::uint64_t start) {
  constexpr std::uint64_t prime = 0x100000001B3;
  for (const char byte : bytes) start = (start ^ static_cast<unsigned char>(byte)) * prime;
  return (start ^ bytes.size()) * prime;
}

std::string safe_stem(std::string name) {
  const bool is_text = printable(name) == name;
  for (char& byte : name) {
    if (!is_alphanumeric(byte) && byte != '-' && byte != '_' && !(is_text && (byte & 0x80) != 0)) byte = '_';
  }
  return name.size() > 200 ? concat("submission-", fingerprint(name)) : name;
}

}  // namespace assay
