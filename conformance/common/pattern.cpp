#include "conformance/common/pattern.hpp"

#include <re2/re2.h>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {
namespace {

/// RE2's view of a string is its own class, Abseil's or the standard one, by its version and its build.
re2::StringPiece piece_of(std::string_view text) { return {text.data(), text.size()}; }

}  // namespace

Pattern::Pattern(std::string source) : source_(std::move(source)) {
  if (empty()) return;
  RE2::Options options(RE2::Latin1);  // A subject's output need not be UTF-8.
  options.set_log_errors(false);
  compiled_ = std::make_shared<const RE2>(source_, options);
  if (!compiled_->ok())
    throw Error(concat("the pattern ", quote(source_), " is faulty: ", printable(compiled_->error())));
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
  return !empty() && compiled_->Match(piece_of(text), 0, text.size(), RE2::UNANCHORED, nullptr, 0);
}

std::vector<std::string_view> Pattern::find(std::string_view text) const { return find_from(text, 0); }

std::vector<std::string_view> Pattern::find_all(std::string_view text) const {
  std::vector<std::string_view> found;
  for (const std::vector<std::string_view>& match : find_each(text)) found.push_back(match[match.size() > 1 ? 1 : 0]);
  return found;
}

std::vector<std::vector<std::string_view>> Pattern::find_each(std::string_view text) const {
  std::vector<std::vector<std::string_view>> found;
  for (std::size_t start = 0; start < text.size();) {
    std::vector<std::string_view> match = find_from(text, start);
    if (match.empty()) break;
    start = static_cast<std::size_t>(match[0].data() - text.data()) + std::max<std::size_t>(match[0].size(), 1);
    found.push_back(std::move(match));
  }
  return found;
}

std::size_t Pattern::group_called(const std::string& name) const {
  if (empty()) return 0;
  const auto group = compiled_->NamedCapturingGroups().find(name);
  return group == compiled_->NamedCapturingGroups().end() ? 0 : static_cast<std::size_t>(group->second);
}

std::vector<std::string_view> Pattern::find_from(std::string_view text, std::size_t start) const {
  if (empty()) return {};
  const int count = 1 + compiled_->NumberOfCapturingGroups();
  std::vector<re2::StringPiece> groups(static_cast<std::size_t>(count));
  if (!compiled_->Match(piece_of(text), start, text.size(), RE2::UNANCHORED, groups.data(), count)) return {};
  std::vector<std::string_view> found;
  found.reserve(groups.size());
  for (const re2::StringPiece group : groups) found.emplace_back(group.data(), group.size());
  return found;
}

}  // namespace assay
