#include "conformance/common/pattern.hpp"

#include <mutex>

#include <re2/re2.h>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {
namespace {

/// RE2's view of a string is its own class, Abseil's or the standard one, by its version and its build.
re2::StringPiece piece_of(std::string_view text) { return {text.data(), text.size()}; }

std::vector<std::string_view> find_from(const RE2& matcher, std::string_view text, std::size_t start) {
  const int count = 1 + matcher.NumberOfCapturingGroups();
  std::vector<re2::StringPiece> groups(static_cast<std::size_t>(count));
  if (!matcher.Match(piece_of(text), start, text.size(), RE2::UNANCHORED, groups.data(), count)) return {};
  std::vector<std::string_view> found;
  found.reserve(groups.size());
  for (const re2::StringPiece group : groups) found.emplace_back(group.data(), group.size());
  return found;
}

RE2::Options options_for(RE2::Options::Encoding encoding) {
  RE2::Options options;
  options.set_encoding(encoding);
  options.set_log_errors(false);
  return options;
}

/// Pattern::literal writes a byte that is no character so.
bool names_a_high_byte(const std::string& source) {
  static const RE2 escape(R"(\\x[89A-Fa-f][0-9A-Fa-f])", options_for(RE2::Options::EncodingLatin1));
  return !is_utf8(source) || (has_text(source, "\\x") && RE2::PartialMatch(source, escape));
}

}  // namespace

struct Pattern::Compiled {
  explicit Compiled(const std::string& source)
      : usual(source,
              options_for(names_a_high_byte(source) ? RE2::Options::EncodingLatin1 : RE2::Options::EncodingUTF8)) {}

  /// A subject's output need not be UTF-8, and `.` must still get past each byte of it.
  const RE2& for_text(std::string_view text) const {
    if (is_utf8(text)) return usual;
    std::call_once(made, [&] { over_bytes.emplace(usual.pattern(), options_for(RE2::Options::EncodingLatin1)); });
    return over_bytes && over_bytes->ok() &&
                   over_bytes->Match(piece_of(text), 0, text.size(), RE2::UNANCHORED, nullptr, 0)
               ? *over_bytes
               : usual;
  }

  RE2 usual;
  mutable std::once_flag made;
  mutable std::optional<RE2> over_bytes;
};

Pattern::Pattern(std::string source) : source_(std::move(source)) {
  if (empty()) return;
  compiled_ = std::make_shared<const Compiled>(source_);
  if (!compiled_->usual.ok())
    throw Error(concat("the pattern ", quote(source_), " is faulty: ", printable(compiled_->usual.error())));
}

std::string Pattern::literal(std::string_view text) {
  std::string source;
  for (const char byte : text) {
    if (std::string_view("\\.+*?()|[]{}^$").find(byte) != std::string_view::npos) source += '\\';
    source += byte;
  }
  return replace_all(printable_lines(source), "\n", "\\n");
}

bool Pattern::occurs_in(std::string_view text) const {
  return !empty() && compiled_->for_text(text).Match(piece_of(text), 0, text.size(), RE2::UNANCHORED, nullptr, 0);
}

std::vector<std::string_view> Pattern::find(std::string_view text) const {
  return empty() ? std::vector<std::string_view>() : find_from(compiled_->for_text(text), text, 0);
}

std::vector<std::string_view> Pattern::find_all(std::string_view text) const {
  std::vector<std::string_view> found;
  for (const std::vector<std::string_view>& match : find_each(text)) found.push_back(match[match.size() > 1 ? 1 : 0]);
  return found;
}

std::vector<std::vector<std::string_view>> Pattern::find_each(std::string_view text) const {
  std::vector<std::vector<std::string_view>> found;
  if (empty()) return found;
  const RE2& matcher = compiled_->for_text(text);
  for (std::size_t start = 0; start < text.size();) {
    std::vector<std::string_view> match = find_from(matcher, text, start);
    if (match.empty()) break;
    start = static_cast<std::size_t>(match[0].data() - text.data()) + std::max<std::size_t>(match[0].size(), 1);
    found.push_back(std::move(match));
  }
  return found;
}

std::size_t Pattern::group_called(const std::string& name) const {
  if (empty()) return 0;
  const auto group = compiled_->usual.NamedCapturingGroups().find(name);
  return group == compiled_->usual.NamedCapturingGroups().end() ? 0 : static_cast<std::size_t>(group->second);
}

Words Pattern::group_names() const {
  Words names;
  if (empty()) return names;
  for (const auto& [name, number] : compiled_->usual.NamedCapturingGroups()) names.push_back(name);
  return names;
}

std::optional<std::map<std::string, std::string>> Pattern::fields_in(std::string_view text) const {
  const std::vector<std::string_view> match = find(text);
  if (match.empty()) return std::nullopt;
  std::map<std::string, std::string> fields;
  for (const std::string& name : group_names()) {
    if (match[group_called(name)].data() != nullptr) fields[name] = match[group_called(name)];
  }
  return fields;
}

}  // namespace assay
